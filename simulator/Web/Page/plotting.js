// What the plan and the plots share in their use of plotly.js.

export const SERIF = getComputedStyle(document.documentElement).getPropertyValue('--serif');

/** plotly.js reads tags in its labels, so a user's text is escaped for it. */
export const plain = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/**
 * Gives a function that asks for a chart to be drawn again: no more often than is worth while, and not while it is hidden.
 * @param figure Gives the data and the layout for a width and a height, or nothing if it is not yet known.
 */
export function chart(element, figure, config = {}) {
  let timer = 0, restUntil = 0;
  const draw = () => {
    timer = 0;
    const { clientWidth: width, clientHeight: height } = element, began = performance.now();
    const drawn = width && height && figure(width, height);
    if (!drawn) return;
    Plotly.react(element, drawn.data, { width, height, paper_bgcolor: '#0000', plot_bgcolor: '#0000', ...drawn.layout },
      { displayModeBar: false, showTips: false, showAxisDragHandles: false, ...config });
    restUntil = performance.now() + Math.max(100, 4 * (performance.now() - began));
  };
  const ask = () => { timer ||= setTimeout(draw, restUntil - performance.now()); };
  new ResizeObserver(ask).observe(element);
  return ask;
}
