/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const SAMPLE_CAMPAIGN = {
  targets: ['APOLLO15', 'APOLLO11', 'APOLLO14', 'LUNOKHOD1', 'LUNOKHOD2'],
  from: '2015-07-01',
  to: '2016-01-01',
  interval_hours: 1.3,
  min_elevation_deg: 42,
};

/** A fit that needs no files. Its Moon is two metres from the model's, and one night at Grasse has a bias that is not estimated. */
const SAMPLE_JOB = {
  title: 'Sample: SIMULATED laser ranges with one bad night',
  model: { preset: 'perilune1', epoch: '2015-10-01' },
  earth_orientation: { none: true },
  reduction: { biases: [{ station: 'GRASSE', name: 'bad_night', from: '2015-10-30T12:00:00', to: '2015-10-31T12:00:00' }] },
  simulation: {
    seed: 1971,
    truth_offsets: { 'moon.state.x': 0.002, 'reflector.APOLLO15.z': 0.4, 'bias.GRASSE.bad_night': 0.06 },
    campaigns: [
      { ...SAMPLE_CAMPAIGN, series: 'APOLLO-simulated', station: 'APOLLO', sigma: 0.01 },
      { ...SAMPLE_CAMPAIGN, series: 'GRASSE-simulated', station: 'GRASSE', sigma: 0.015 },
    ],
  },
  solver: { outlier_threshold: 8 },
  estimate: [{ parameters: ['moon.state.*', 'reflector.APOLLO15.*'] }],
};

function sampleButton(messages) {
  return button('Run a sample fit (simulated)', action(messages, 'Starting the sample…', async () => goTo(`fits/${(await json('fits', { job: SAMPLE_JOB })).fit.id}`)));
}
