/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

const RADIANS = Math.PI / 180;
const MOON_RADIUS_KM = 1737.4;
const DISC_PX = 800;

/** A sketch of the near side, and no map: the maria and the brightest craters as round patches of [latitude, longitude, radius in km]. */
const MARIA = [
  [34, -16, 540], [27, 18, 335], [9, 30, 370], [16, 59, 255], [-4, 51, 280], [-14, 52, 170], [-15, 35, 170], [-4, 27, 120], [-21, -16, 310],
  [-24, -39, 200], [-10, -23, 220], [6, -28, 290], [13, 4, 125], [20, -54, 520], [39, -58, 310], [1, -49, 380], [-7, -38, 240], [45, -32, 120],
  [53, -46, 140], [56, -36, 110], [58, -26, 120], [59, -15, 115], [59, -5, 100], [58, 5, 110], [57, 15, 125], [56, 27, 120],
  [2, 1, 105], [12, -8, 125], [37, 31, 115], [-2, 87, 180], [13, 86, 150], [57, 81, 100], [-5, -68, 80], [52, -9, 50],
];
const BRIGHT_CRATERS = [[-43, -11, 120], [10, -20, 90], [8, -38, 55], [24, -47, 40], [16, 47, 35], [-32, 54, 70], [-25, -64, 55]];

function direction(latitudeDeg, longitudeDeg) {
  const [latitude, longitude] = [latitudeDeg * RADIANS, longitudeDeg * RADIANS];
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}

function dot(one, other) {
  return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
}

function cross([a, b, c], [x, y, z]) {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

function normalized(vector) {
  return vector.map(part => part / Math.hypot(...vector));
}

/** How an observer sees the Moon, with the sky's north up. All the vectors are in the Moon's mean-Earth axes. */
class Disc {
  constructor(towardObserver, north, towardSun) {
    this.out = towardObserver;
    this.right = normalized(cross(north, towardObserver));
    this.up = cross(towardObserver, this.right);
    this.sun = normalized(towardSun);
  }

  /** From the sky's north through its east, which is on the left. */
  positionAngleDeg(vector) {
    return (Math.atan2(-dot(vector, this.right), dot(vector, this.up)) / RADIANS + 360) % 360;
  }

  /** Each mark is a site of the catalogue. */
  draw(canvas, marks) {
    const context = Object.assign(canvas, { width: DISC_PX, height: DISC_PX }).getContext('2d');
    const [middle, radius] = [DISC_PX / 2, 0.43 * DISC_PX];
    const place = vector => [middle + radius * dot(vector, this.right), middle - radius * dot(vector, this.up)];
    context.putImageData(this.#surface(middle, radius), 0, 0);
    Object.assign(context, { font: '26px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle', lineWidth: 2, fillStyle: '#b9c4d4', strokeStyle: '#b9c4d4' });
    const axis = this.positionAngleDeg([0, 0, 1]) * RADIANS;
    const along = reach => [middle - reach * Math.sin(axis), middle - reach * Math.cos(axis)];
    context.beginPath();
    for (const sign of [1, -1]) {
      context.moveTo(...along(sign * (radius + 3)));
      context.lineTo(...along(sign * (radius + 20)));
      context.fillText(sign > 0 ? 'N' : 'S', ...along(sign * (radius + 37)));
    }
    context.stroke();
    Object.assign(context, { fillStyle: '#ffb020', strokeStyle: '#000' });
    for (const site of marks.map(one => direction(one.latitude_deg, one.longitude_deg)).filter(one => dot(one, this.out) > 0)) {
      context.beginPath();
      context.arc(...place(site), 6, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }

  /** Lit by Lommel and Seeliger's law, with a little earthshine on the rest. */
  #surface(middle, radius) {
    const image = new ImageData(DISC_PX, DISC_PX);
    const patches = list => list.map(([latitude, longitude, km]) => ({ centre: direction(latitude, longitude), size: km / MOON_RADIUS_KM }));
    const [maria, craters] = [patches(MARIA), patches(BRIGHT_CRATERS)];
    const point = [0, 0, 0];
    for (let i = 0; i < DISC_PX * DISC_PX; i++) {
      const [x, y] = [(i % DISC_PX + 0.5 - middle) / radius, (middle - Math.floor(i / DISC_PX) - 0.5) / radius];
      const covered = Math.min(1, radius * (1 - Math.sqrt(x * x + y * y)));
      let light = 0;
      if (covered > 0) {
        const z = Math.sqrt(1 - x * x - y * y);
        for (let k = 0; k < 3; k++) {
          point[k] = x * this.right[k] + y * this.up[k] + z * this.out[k];
        }
        const sunward = Math.max(0, dot(point, this.sun));
        const ragged = rippled(point);
        const albedo = 0.8 - 0.3 * coverage(maria, ragged, 0.35) + 0.14 * coverage(craters, ragged, 1);
        light = covered * albedo * (30 + 225 * Math.min(1.1, 2 * sunward / (sunward + z + 0.02)) ** 0.6);
      }
      image.data[4 * i] = 6 + light;
      image.data[4 * i + 1] = 8 + light;
      image.data[4 * i + 2] = 14 + 0.95 * light;
      image.data[4 * i + 3] = 255;
    }
    return image;
  }
}

/** Moves a point by up to 60 km, so that no patch looks drawn with compasses. */
function rippled([x, y, z]) {
  const ripple = (one, other) => 0.02 * Math.sin(17 * one + 9 * other) + 0.011 * Math.sin(23 * one - 41 * other) + 0.005 * Math.sin(89 * one + 57 * other);
  return [x, y + ripple(z, y), z + ripple(y, -z)];
}

/** How far a point lies in any of the patches, from 0 to 1. Their edges blur over this fraction of their size, so that neighbours merge. */
function coverage(patches, point, blur) {
  let sum = 0;
  for (const { centre, size } of patches) {
    const squared = ((centre[0] - point[0]) ** 2 + (centre[1] - point[1]) ** 2 + (centre[2] - point[2]) ** 2) / (size * size);
    if (squared < (1 + blur) ** 2) {
      sum += Math.min(1, (1 + blur - Math.sqrt(squared)) / (2 * blur));
    }
  }
  const part = Math.min(1, sum);
  return part * part * (3 - 2 * part);
}
