// Pans and zooms the drawing, and opens every table for printing. The page reads without it.
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(part => part.open = true));
const svg = document.querySelector("svg");
if (svg) {
  const net = svg.querySelector("#net"), { width, height } = svg.viewBox.baseVal;
  let zoom = 1, x = 0, y = 0;
  const draw = () => {
    net.setAttribute("transform", `translate(${x} ${y}) scale(${zoom})`);
    net.setAttribute("font-size", 12 / zoom);
    for (const names of net.querySelectorAll("[data-zoom]"))
      names.setAttribute("display", zoom >= names.dataset.zoom ? "inline" : "none");
    for (const length of svg.querySelectorAll("[data-length]"))
      length.textContent = +(length.dataset.length / zoom).toPrecision(3);
  };
  const units = () => width / svg.getBoundingClientRect().width;
  const magnify = (factor, atX = width / 2, atY = height / 2) => {
    const next = Math.min(1024, Math.max(1 / 64, zoom * factor));
    [x, y, zoom] = factor == 0 ? [0, 0, 1] : [atX - (atX - x) * next / zoom, atY - (atY - y) * next / zoom, next];
    draw();
  };
  const magnifyAt = (factor, event) => {
    const box = svg.getBoundingClientRect();
    event.preventDefault();
    magnify(factor, (event.clientX - box.left) * units(), (event.clientY - box.top) * units());
  };
  svg.addEventListener("wheel", event => event.ctrlKey && magnifyAt(event.deltaY < 0 ? 1.25 : 0.8, event), { passive: false });
  svg.addEventListener("dblclick", event => magnifyAt(2, event));
  svg.addEventListener("pointermove", event => {
    if (!event.buttons) return;
    x += event.movementX * units();
    y += event.movementY * units();
    draw();
  });
  for (const button of document.querySelectorAll("[data-factor]"))
    button.onclick = () => magnify(button.dataset.factor);
  document.querySelector(".buttons").hidden = false;
}
