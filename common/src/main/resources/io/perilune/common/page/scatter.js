/* oxlint-disable no-unused-vars -- The scripts of a page are joined, and share these. */

/** How near the pointer must come to a point, and how far it must move to be a drag. */
const REACH_PX = 30;
const DRAG_PX = 5;

/** Points beyond this many are drawn as squares, which a canvas fills much faster than circles. */
const MOST_CIRCLES = 4000;

function addScatter(parent, options) {
  return new Scatter(parent, options);
}

/**
 * A plot of points, on which the pointer picks the one that is nearest in both axes. uPlot gives the axes and the drag.
 * Its own cursor looks along x alone, so the points are drawn and searched here.
 *
 * The options are those of `addAxes`, and these:
 * - `points`, with the functions `x`, `y`, `colorOf` and `describe`, which gives the lines of a point's tip.
 * - `xRange` and `yRange`. Until the user zooms, a point beyond `yRange` is drawn on its edge.
 * - `isCrossed` and `isRinged`, for points that are drawn as a cross or inside a ring.
 * - `zoom`, an object in which the zoom outlives the plot.
 * - `onPick`, which takes the points that are clicked, or that are dragged over while `dragPicks()` holds or with Shift.
 * - `background`, which draws under the points.
 */
class Scatter {
  #options;
  #axes;
  #ring = make('div', { className: 'ring', hidden: true });
  #back = button('Zoom out', () => this.#zoomTo(null), { className: 'zoom-out' });

  /** The points in view, each as {point, left, top, beyond}, in pixels from the corner of the axes. */
  #placed = [];
  #current;
  #shifted = false;

  constructor(parent, { points, x, y, colorOf, describe, xRange, yRange, isCrossed = () => false, isRinged = () => false, zoom = {}, onPick, dragPicks = () => false, background, ...axes }) {
    this.#options = { points, x, y, colorOf, describe, xRange, yRange, isCrossed, isRinged, zoom, onPick, dragPicks, background };
    this.#axes = addAxes(parent, {
      ...axes,
      series: [{ paths: () => null, points: { show: false } }],
      data: [xRange, yRange],
      xScale: { range: () => zoom.x ?? xRange },
      yScale: { range: () => zoom.y ?? yRange },
      cursor: { x: false, y: false, points: { show: false }, drag: { x: true, y: true, uni: 20, dist: DRAG_PX, setScale: false }, bind: { dblclick: () => () => this.#zoomTo(null) } },
      hooks: { draw: [plot => this.#draw(plot)], setSelect: [plot => this.#dragged(plot)] },
    });
    const { plot, holder } = this.#axes;
    plot.over.append(this.#ring);
    holder.append(Object.assign(this.#back, { hidden: !zoom.x }));
    this.#listen(plot.over, holder);
  }

  redraw() {
    this.#axes.plot.redraw(false);
  }

  #listen(over, holder) {
    const pointAt = event => {
      const corner = over.getBoundingClientRect();
      this.#show(this.#nearest(event.clientX - corner.left, event.clientY - corner.top));
    };
    let pressed;
    over.onpointermove = event => (event.buttons === 0 ? pointAt(event) : undefined);
    over.onpointerleave = event => (event.pointerType === 'mouse' ? this.#show() : undefined);
    over.onpointerdown = event => {
      pressed = event;
      this.#shifted = event.shiftKey;
      pointAt(event);
    };
    over.onpointerup = event => {
      if (pressed && event.button === 0 && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < DRAG_PX) {
        this.#pickCurrent();
      }
    };
    holder.onblur = () => this.#show();
    holder.onkeydown = event => {
      const action = {
        ArrowLeft: () => this.#step(one => one.left, -1),
        ArrowRight: () => this.#step(one => one.left, 1),
        ArrowUp: () => this.#step(one => this.#options.y(one.point), 1),
        ArrowDown: () => this.#step(one => this.#options.y(one.point), -1),
        Enter: () => this.#pickCurrent(),
        ' ': () => this.#pickCurrent(),
        '+': () => this.#zoomIn(),
        '-': () => this.#zoomTo(null),
        Escape: () => this.#show(),
      }[event.key];
      if (action && event.target === holder && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        action();
      }
    };
  }

  #nearest(left, top) {
    let [best, least] = [undefined, REACH_PX ** 2];
    for (const one of this.#placed) {
      const squared = (one.left - left) ** 2 + (one.top - top) ** 2;
      if (squared < least) {
        [best, least] = [one, squared];
      }
    }
    return best;
  }

  /** Goes to the next point in the order of a key. The first step goes to the end that it comes from. */
  #step(key, direction) {
    const sorted = this.#placed.toSorted((one, other) => direction * (key(one) - key(other)));
    this.#show(sorted[sorted.findIndex(one => one.point === this.#current?.point) + 1] ?? this.#current);
  }

  #show(placed) {
    this.#current = placed;
    this.#ring.hidden = !placed;
    this.#ring.style.translate = placed ? `${placed.left}px ${placed.top}px` : '';
    this.#axes.showTip(placed ? this.#options.describe(placed.point) : [], placed?.left, placed?.top);
  }

  #pickCurrent() {
    if (this.#current) {
      this.#options.onPick?.([this.#current.point]);
    }
  }

  #dragged(plot) {
    const { left, top, width, height } = plot.select;
    plot.setSelect({ width: 0, height: 0 }, false);
    if (width === 0 || height === 0) {
      return;
    }
    if (this.#options.onPick && (this.#shifted || this.#options.dragPicks())) {
      const inside = this.#placed.filter(one => one.left >= left && one.left <= left + width && one.top >= top && one.top <= top + height);
      this.#options.onPick(inside.map(one => one.point));
    } else {
      this.#zoomTo({ x: [left, left + width].map(at => plot.posToVal(at, 'x')), y: [top + height, top].map(at => plot.posToVal(at, 'y')) });
    }
  }

  /** Halves the width about the present point. */
  #zoomIn() {
    const { x, y } = this.#axes.plot.scales;
    const middle = this.#current ? this.#options.x(this.#current.point) : (x.min + x.max) / 2;
    this.#zoomTo({ x: [middle - (x.max - x.min) / 4, middle + (x.max - x.min) / 4], y: [y.min, y.max] });
  }

  #zoomTo(ranges) {
    const { zoom, xRange, yRange } = this.#options;
    Object.assign(zoom, ranges ?? { x: null, y: null });
    this.#back.hidden = ranges === null;
    this.#axes.plot.batch(plot => [['x', xRange], ['y', yRange]].forEach(([axis, whole]) => {
      const [min, max] = zoom[axis] ?? whole;
      plot.setScale(axis, { min, max });
    }));
  }

  #place({ scales, bbox }) {
    const { points, x, y, zoom } = this.#options;
    const [width, height] = [bbox.width / uPlot.pxRatio, bbox.height / uPlot.pxRatio];
    this.#placed = [];
    for (const point of points) {
      const left = width * (x(point) - scales.x.min) / (scales.x.max - scales.x.min);
      const top = height * (scales.y.max - y(point)) / (scales.y.max - scales.y.min);
      const beyond = top < 0 ? -1 : top > height ? 1 : 0;
      if (left >= 0 && left <= width && !(beyond && zoom.y)) {
        this.#placed.push({ point, left, top: beyond ? height / 2 + beyond * (height / 2 - 4) : top, beyond });
      }
    }
  }

  #draw(plot) {
    const { ctx, bbox } = plot;
    const { colorOf, isCrossed, isRinged, background } = this.#options;
    this.#place(plot);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    background?.(plot);
    ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
    ctx.setLineDash([]);
    const isPlain = one => !one.beyond && !isCrossed(one.point);
    ctx.globalAlpha = 0.75;
    // The largest group goes first, so that it does not hide the others.
    for (const [name, group] of [...Map.groupBy(this.#placed.filter(isPlain), one => colorOf(one.point))].sort(([, one], [, other]) => other.length - one.length)) {
      ctx.fillStyle = themed(name);
      group.forEach(one => this.#dot(ctx, one));
    }
    ctx.globalAlpha = 1;
    this.#outline(ctx, 'muted', this.#placed.filter(one => !isPlain(one)), ({ left, top, beyond }) => {
      const corners = beyond ? [[-4, -3 * beyond], [0, 3 * beyond], [4, -3 * beyond], [-4, -3 * beyond]] : [[-3, -3], [3, 3], [0, 0], [3, -3], [-3, 3]];
      corners.forEach(([right, down], i) => ctx[i === 0 ? 'moveTo' : 'lineTo'](left + right, top + down));
    });
    this.#outline(ctx, 'text', this.#placed.filter(one => isRinged(one.point)), ({ left, top }) => ctx.arc(left, top, 4.5, 0, 2 * Math.PI));
    ctx.restore();
    if (this.#current) {
      this.#show(this.#placed.find(one => one.point === this.#current.point));
    }
  }

  #dot(ctx, { left, top }) {
    if (this.#placed.length > MOST_CIRCLES) {
      ctx.fillRect(left - 1.25, top - 1.25, 2.5, 2.5);
    } else {
      ctx.beginPath();
      ctx.arc(left, top, this.#placed.length > 300 ? 2 : 3, 0, 2 * Math.PI);
      ctx.fill();
    }
  }

  #outline(ctx, colorName, placed, trace) {
    Object.assign(ctx, { strokeStyle: themed(colorName), lineWidth: 1.25 });
    for (const one of placed) {
      ctx.beginPath();
      trace(one);
      ctx.stroke();
    }
  }
}
