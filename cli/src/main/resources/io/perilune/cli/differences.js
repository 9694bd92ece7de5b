add(MAIN, 'h1', {}, DATA.title);
addHint(MAIN, 'Times are TDB. Drag to zoom, and double-click to go back.');
addDifferences(MAIN, DATA.differences, DATA.step_s);
