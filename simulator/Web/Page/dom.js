// Small helpers for the document. Text always goes in as text, never as markup.

export const $ = id => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const choice = (label, properties) => make('label', { className: 'choice' }, make('input', properties), label);

export const chosen = name => document.querySelector(`input[name="${name}"]:checked`).value;

/** Leaves the same text alone, so that a screen reader does not say it again. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Wraps a function so that it runs only when its arguments differ from the last call's. */
export function whenChanged(run) {
  let last;
  return (...values) => {
    const key = JSON.stringify(values);
    if (key === last) return;
    last = key;
    run(...values);
  };
}

/** Acts on a press, and again and again while it is held. The action is told how often it has repeated. */
export function repeatWhileHeld(button, action) {
  let timer;
  const repeat = count => {
    action(count);
    timer = setTimeout(repeat, count ? 90 : 400, count + 1);
  };
  button.addEventListener('pointerdown', event => {
    clearTimeout(timer);
    if (event.button === 0) repeat(0);
  });
  for (const type of ['pointerup', 'pointerleave', 'pointercancel', 'blur']) {
    button.addEventListener(type, () => clearTimeout(timer));
  }
  button.addEventListener('click', event => event.detail === 0 && action(0));
  button.addEventListener('contextmenu', event => event.preventDefault());
}

// A browser may forbid storage. The page then only forgets how it was set.
export function recall(key, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(`alidade.${key}`)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(`alidade.${key}`, JSON.stringify(value));
  } catch {
    // As above.
  }
}

/** A button that stays pressed, even across a reload. Gives a function that tells whether it is. */
export function toggle(id, initially, changed = () => {}) {
  let isOn = recall(id, initially);
  $(id).ariaPressed = isOn;
  $(id).addEventListener('click', () => {
    remember(id, $(id).ariaPressed = isOn = !isOn);
    changed();
  });
  return () => isOn;
}

let toastTimer;

export function toast(text) {
  setText($('toast'), text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => setText($('toast'), ''), 6000);
}

export const millimetres = metres => `${(metres * 1000).toFixed(0)} mm`;
