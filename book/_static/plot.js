// Draw, as SVG, a figure that sitegen/plots.py noted down. Each panel has its own SVG, so that a phone can stack them.

const drawFigure = (() => {
  const DASHES = { "--": "6 3", "-.": "8 3 2 3", ":": "1.5 3" };
  const MARKERS = {
    o: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", s: "m-3.5-3.5h7v7h-7z", "^": "m0-4.5l4.5 8h-9z", v: "m0 4.5l4.5-8h-9z",
    D: "m0-5l5 5-5 5-5-5z", x: "m-3-3l6 6m0-6l-6 6", "+": "m-4 0h8m-4-4v8",
  };
  // The neutral and the darkest colours follow the page's theme.
  const THEMED = {
    "#222222": "currentColor", "#777777": "var(--plot-grey)", "#e8e6e1": "#8884", "#c9c6bf": "#8887",
    "#eeeeee": "#8882", white: "var(--plot-paper)",
    "#000000": "currentColor", "#00604a": "var(--plot-load)", "#3b1f70": "var(--plot-series)",
  };
  const paint = (colour) => THEMED[colour] ?? colour;
  const text = (words) => words.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const tidy = (value) => +value.toFixed(1);
  let patterns = 0;

  function ticks([first, last], most) {
    const rough = Math.abs(last - first) / most, power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((each) => each * power >= rough), found = [];
    for (let n = Math.ceil(first / step - 1e-9); n * step <= last + 1e-9; n++) found.push(+(n * step).toPrecision(8));
    return found;
  }

  function limits(panel, axis) {
    const values = panel.marks.flatMap((mark) => bent.list(mark[axis])).filter(Number.isFinite);
    return panel[`${axis}lim`] ?? [Math.min(...values), Math.max(...values)];
  }

  function stroke(mark, colour = mark.color ?? "#222222") {
    const dashes = Array.isArray(mark.linestyle) ? mark.linestyle[1].map((n) => n * (mark.linewidth ?? 1.6)).join(" ") : DASHES[mark.linestyle];
    return `stroke="${paint(colour)}" stroke-width="${1.15 * (mark.linewidth ?? 1.6)}" stroke-dasharray="${dashes ?? ""}"`;
  }

  function path(points) {
    let lifted = true; // a point that is no number leaves a gap
    return points.map(([x, y]) => {
      const move = lifted ? "M" : "L";
      lifted = !isFinite(x + y);
      return lifted ? "" : `${move}${tidy(x)} ${tidy(y)}`;
    }).join("");
  }

  function head([x0, y0], [x, y], colour) {
    const turn = (Math.atan2(y - y0, x - x0) * 180) / Math.PI;
    return isFinite(turn) ? `<path d="M0 0l-7 2.6v-5.2z" transform="translate(${x} ${y})rotate(${turn})" fill="${paint(colour)}"/>` : "";
  }

  const SHAPES = {
    line(mark, points) {
      const line = mark.linestyle === "none" ? "" : `<path d="${path(points)}" fill="none" ${stroke(mark)}/>`;
      const marks = points.filter(([x, y]) => mark.marker && isFinite(x + y)).map(([x, y]) => `M${tidy(x)} ${tidy(y)}${MARKERS[mark.marker]}`);
      return line + (marks.length ? `<path d="${marks.join("")}" fill="${paint(mark.color)}" stroke="${paint(mark.color)}"/>` : "");
    },
    area(mark, points) {
      const outline = `d="${path(points)}z"`, id = `hatch-${patterns++}`;
      const plain = `<path ${outline} fill="${paint(mark.facecolor ?? mark.color)}" ${stroke(mark, mark.edgecolor ?? "none")}/>`;
      const lines = { ".": "M3 3h1", x: "M0 0l7 7M0 7l7-7" }[mark.hatch?.[0]] ?? "M0 7l7-7";
      const pattern = `<pattern id="${id}" width="7" height="7" patternUnits="userSpaceOnUse"><path d="${lines}" stroke="${paint(mark.edgecolor)}"/></pattern>`;
      return plain + (mark.hatch ? `${pattern}<path ${outline} fill="url(#${id})"/>` : "");
    },
    arrow: (mark, [tail, tip]) => SHAPES.line(mark, [tail, tip]) + (mark.heads ? head(tail, tip, mark.color) : "") + (mark.heads > 1 ? head(tip, tail, mark.color) : ""),
    rule: (mark, [[x]], box) => SHAPES.line(mark, [[x, box.top], [x, box.bottom]]),
    band: (mark, [[left], [right]], box) => SHAPES.area(mark, [[left, box.top], [right, box.top], [right, box.bottom], [left, box.bottom]]),
    text(mark, [[x, y]]) {
      if (!isFinite(x + y)) return "";
      const lines = mark.text.split("\n"), anchor = { center: "middle", right: "end" }[mark.ha] ?? "start";
      const first = { top: 10, center: 11 - 7 * lines.length }[mark.va] ?? 12 - 14 * lines.length;
      return lines.map((line, n) => `<text x="${tidy(x + mark.offset[0])}" y="${tidy(y - mark.offset[1] + first + 14 * n)}" text-anchor="${anchor}" fill="${paint(mark.color ?? "#222222")}">${text(line)}</text>`).join("");
    },
  };

  function axes(panel, box, place, xlim, ylim) {
    const label = (x, y, words, anchor, more = "") => `<text x="${tidy(x)}" y="${tidy(y)}" text-anchor="${anchor}" fill="currentColor" ${more}>${text(String(words))}</text>`;
    let marks = `M${box.left} ${box.top}V${box.bottom}H${box.right}`, labels = "";
    for (const value of ticks(xlim, (box.right - box.left) / 55)) {
      const [x] = place(value, 0);
      marks += `M${tidy(x)} ${box.bottom}v4`;
      labels += label(x, box.bottom + 17, value, "middle");
    }
    (panel.yticks ?? ticks(ylim, (box.bottom - box.top) / 40)).forEach((value, n) => {
      const [, y] = place(0, value);
      marks += `M${box.left} ${tidy(y)}h-4`;
      labels += label(box.left - 7, y + 4, panel.yticklabels?.[n] ?? value, "end");
    });
    labels += label((box.left + box.right) / 2, box.bottom + 35, panel.xlabel ?? "", "middle");
    labels += label(-(box.top + box.bottom) / 2, 12, panel.ylabel ?? "", "middle", 'transform="rotate(-90)"');
    return `<path d="${marks}" fill="none" stroke="currentColor"/>${labels}`;
  }

  function drawPanel(panel, width, height) {
    const [xlim, ylim] = ["x", "y"].map((axis) => limits(panel, axis)), span = ([first, last]) => last - first;
    let box = { left: panel.yticklabels ? 115 : 56, right: width - 12, top: 8, bottom: height - 42 };
    if (panel.drawing) { // equal scales
      const scale = Math.min((width - 16) / span(xlim), height / span(ylim));
      const [across, up] = [(scale * span(xlim)) / 2, (scale * span(ylim)) / 2];
      box = { left: width / 2 - across, right: width / 2 + across, top: height / 2 - up, bottom: height / 2 + up };
    }
    const place = (x, y) => [
      box.left + ((x - xlim[0]) / span(xlim)) * (box.right - box.left),
      box.bottom - ((y - ylim[0]) / span(ylim)) * (box.bottom - box.top),
    ];
    const order = (mark) => ["band", "area", "rule", "line", "arrow", "text"].indexOf(mark.kind);
    let marks = [...panel.marks].sort((a, b) => order(a) - order(b)).map((mark) => {
      const points = bent.list(mark.x).map((x, n) => place(x, bent.list(mark.y ?? 0)[n] ?? 0));
      return SHAPES[mark.kind](mark, points, box);
    }).join("");
    if (!panel.drawing) {
      const [w, h] = [box.right - box.left, box.bottom - box.top];
      marks = `<svg x="${box.left}" y="${box.top}" width="${w}" height="${h}" viewBox="${box.left} ${box.top} ${w} ${h}">${marks}</svg>`;
      marks += axes(panel, box, place, xlim, ylim);
    }
    return `<svg viewBox="0 0 ${width} ${height}" style="flex:${panel.share} 1 ${width}px;max-width:${width}px" aria-hidden="true">${marks}</svg>`;
  }

  function key(mark) {
    const solid = mark.kind === "band" || mark.kind === "area";
    const points = solid ? [[2, 2], [26, 2], [26, 12], [2, 12]] : mark.marker ? [[14, 7]] : [[1, 7], [27, 7]];
    return `<span><svg width="28" height="14">${SHAPES[solid ? "area" : "line"](mark, points)}</svg> ${text(mark.label)}</span>`;
  }

  return (element, figure) => {
    element.style.visibility = figure ? "visible" : "hidden";
    if (!figure) return;
    const natural = 100 * figure.inches, width = Math.min(element.clientWidth || 640, natural);
    const sideBySide = !figure.stacked && width > 0.72 * natural;
    const height = Math.max(width, (2 / 3) * natural) * figure.tallness;
    const panels = figure.panels.map((panel) => drawPanel(panel, Math.floor(sideBySide ? width * panel.share : width), Math.round(figure.stacked ? height * panel.share + 20 : height)));
    const labelled = figure.panels.flatMap((panel) => panel.marks).filter((mark) => mark.label);
    element.innerHTML = `${panels.join("")}<div class="key">${labelled.map(key).join("")}</div>`;
  };
})();
