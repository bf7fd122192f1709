import { $, recall, remember } from './dom.js';
import { on } from './server.js';

const tabs = [...document.querySelectorAll('[role="tab"]')];
const panelOf = tab => $(tab.getAttribute('aria-controls'));

export function showTab(id) {
  for (const tab of tabs) {
    const isShown = panelOf(tab).id === id;
    tab.ariaSelected = isShown;
    tab.tabIndex = isShown ? 0 : -1;
    panelOf(tab).hidden = !isShown;
  }
  remember('tab', id);
}

for (const tab of tabs) {
  panelOf(tab).ariaLabel = tab.textContent;
  tab.addEventListener('click', () => showTab(panelOf(tab).id));
  tab.addEventListener('keydown', event => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const offered = tabs.filter(each => each.offsetParent);
    const next = offered.at((offered.indexOf(tab) + step) % offered.length);
    next.focus();
    next.click();
  });
}

showTab(recall('tab', 'serial'));
on('state', ({ isNewStage, mode }) => {
  if (isNewStage && mode === 'port' && !($('switches').hidden && $('demos').hidden)) showTab('serial');
});
