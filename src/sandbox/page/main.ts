// The demo's browser page: a minimal Slack client that polls the demo server and renders the bot's Block Kit.

import type { Move, MoveResult, Scene } from '../demo/protocol.js';
import type { OpenView, Posted } from '../local-slack/workspace.js';
import { drawBackstage } from './backstage.js';
import { drawBlock, type Surface } from './blocks.js';
import { byId, div, el, redraw } from './dom.js';
import { drawGuide } from './guide.js';
import { WORDS } from './words.js';

const HOME = 'home';
const OPS = 'C0OPS';
const guide = byId('guide', HTMLDetailsElement);
const feed = byId('feed', HTMLDivElement);
const dialog = byId('modal', HTMLDialogElement);
const composer = byId('composer', HTMLFormElement);
const commandBox = byId('command', HTMLInputElement);
const toast = byId('toast', HTMLOutputElement);

let person = localStorage.getItem('person') ?? 'U0LEAD';
let place = OPS;
/** On a phone, the panel behind the scenes takes the place of the channel. */
let isBackstage = false;
let movesUnderWay = 0;
let hasMoved = false;
let words = WORDS.en;
let latestPoll = 0;
const typed = new Map<string, Surface['entries']>();
const seen = new Map<string, number>();

function showToast(text: string, ms = 2500) {
  toast.value = text;
  setTimeout(() => toast.value === text && toast.replaceChildren(), ms);
}

async function sendMove(move: Move): Promise<MoveResult> {
  hasMoved = true;
  movesUnderWay++;
  guide.ariaBusy = 'true';
  const response = await fetch(`move?as=${person}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(move),
  }).catch(() => undefined);
  movesUnderWay--;
  const result: MoveResult = (await response?.json()) ?? { error: words.stopped };
  if (result.error) showToast(result.error);
  await refresh();
  return result;
}

async function trigger(id: string, isToggle: boolean) {
  if (!isToggle) showBackstage(false);
  showToast(words.working, 60_000);
  const { error, nothingHappened } = await sendMove({ do: 'happen', id });
  showToast(error ?? (nothingHappened ? words.nothing : words.done));
}

function showBackstage(shown: boolean) {
  isBackstage = shown;
  document.body.classList.toggle('backstage', shown);
  return refresh();
}

function go(id: string) {
  place = id;
  showBackstage(false);
  if (id === HOME) sendMove({ do: 'home' });
}

/** Opens the channel of a Slack permalink and scrolls to its message. */
async function follow(link: string) {
  const [, channel = place, message = ''] = /archives\/(\w+)\/(p\d+)/.exec(link) ?? [];
  place = channel;
  await sendMove({ do: 'close' });
  document.getElementById(message)?.scrollIntoView();
}

function surfaceFor(scene: Scene, id: string, errors = {}): Surface {
  const entries = typed.get(id) ?? {};
  typed.set(id, entries);
  return {
    id,
    click: (actionId, value) => sendMove({ do: 'click', surface: id, actionId, value }),
    search: async (actionId, text) => (await sendMove({ do: 'search', actionId, text })).options ?? [],
    nameOf: (known) => [...scene.people, ...scene.channels].find((one) => one.id === known)?.name ?? known,
    follow,
    words,
    entries,
    errors,
  };
}

const drawView = (scene: Scene, view: OpenView) =>
  view.blocks.map((block) => drawBlock(block, surfaceFor(scene, view.id, view.errors)));

function drawMessage(scene: Scene, message: Posted): HTMLElement {
  const lookUp = () => sendMove({ do: 'shortcut', ts: message.ts });
  const time = new Date(Number(message.ts) * 1000).toLocaleTimeString(scene.language, {
    timeStyle: 'short',
    timeZone: 'Asia/Seoul',
  });
  const replies = scene.messages.filter(({ threadTs }) => threadTs === message.ts);
  const body = div(
    '',
    div(
      '',
      message.author && el('button', { className: 'shortcut', onclick: lookUp }, words.shortcut),
      el('b', {}, `${message.author ?? 'subsdesk'} `),
      el('span', { className: 'muted' }, message.visibleTo ? `${time} · ${words.onlyYou}` : time),
    ),
    ...message.blocks.map((block) => drawBlock(block, surfaceFor(scene, message.ts))),
    message.author && div('block', message.text),
    message.file && el('a', { href: `files/${message.file.id}` }, message.file.name),
    replies.length > 0 && div('thread', ...replies.map((reply) => drawMessage(scene, reply))),
  );
  const className = message.visibleTo ? 'message private' : 'message';
  return el(
    'article',
    { id: `p${message.ts.replace('.', '')}`, className },
    el('div', { className: 'avatar', ariaHidden: 'true' }, (message.author ?? 's').charAt(0)),
    body,
  );
}

function drawMasthead({ language, localSlack, people }: Scene) {
  const menu = (id: string, label: string, current: string, options: string[][], pick: (value: string) => void) => {
    const select = el(
      'select',
      { id, name: id, onchange: () => pick(select.value) },
      ...options.map(([value, text]) => el('option', { value, selected: value === current }, text)),
    );
    return div(id, el('label', { htmlFor: id }, label), select);
  };
  const switchPerson = (id: string) => {
    person = id;
    localStorage.setItem('person', id);
    go(place.startsWith('D') ? OPS : place);
  };
  const switchLanguage = async (value: string) => {
    go(OPS);
    await sendMove({ do: 'language', language: value === 'ko' ? 'ko' : 'en' });
    hasMoved = false;
    showToast(WORDS[value === 'ko' ? 'ko' : 'en'].startedOver);
  };
  const team = people.map(({ id, name, role, hasLeft }) => [id, `${name} · ${hasLeft ? words.hasLeft : role}`]);
  const languages = [
    ['en', 'English'],
    ['ko', language === 'ko' ? '한국어' : 'Korean'],
  ];
  return [
    el('h1', {}, 'subsdesk'),
    el('p', {}, `${words.purpose} `, el('span', {}, words.fictional)),
    localSlack && menu('person', words.person, person, team, switchPerson),
    menu('language', words.language, language, languages, switchLanguage),
  ];
}

function drawPlaces(places: { id: string; name: string; unread: boolean }[]) {
  const tab = (name: string, label: string, className: string, isCurrent: boolean, onclick: () => void) =>
    el('button', { name, className: `place ${className}`, ariaCurrent: `${isCurrent}`, onclick }, label);
  return [
    ...places.map(({ id, name, unread }) =>
      tab(id, name, unread ? 'unread' : '', id === place && !isBackstage, () => go(id)),
    ),
    tab('backstage', words.backstage, 'on-phone', isBackstage, () => showBackstage(true)),
  ];
}

function drawModal(scene: Scene, view: OpenView) {
  const onsubmit = (event: Event) => {
    event.preventDefault();
    const shown = Object.entries(typed.get(view.id) ?? {}).filter(([id]) =>
      view.blocks.some((block) => block.block_id === id),
    );
    sendMove({ do: 'submit', entries: Object.fromEntries(shown) });
  };
  const close = el('button', { type: 'button', onclick: () => sendMove({ do: 'close' }) }, view.close?.text);
  const buttons = div(
    'modal-buttons',
    close,
    view.submit && el('button', { name: 'modal-submit', className: 'primary' }, view.submit.text),
  );
  return el(
    'form',
    { onsubmit },
    el('h2', { id: 'modal-title' }, view.title?.text),
    div('modal-body', ...drawView(scene, view)),
    buttons,
  );
}

const isInChannel = ({ threadTs, broadcast }: Posted) => !threadTs || broadcast;

function draw(scene: Scene) {
  const { language, modal, home } = scene;
  words = WORDS[language];
  document.documentElement.lang = language;
  const inChannel = (id: string) => scene.messages.filter(({ channel }) => channel === id);
  const here = inChannel(place);
  const top = here.filter(isInChannel);
  const grew = top.length > (seen.get(place) ?? top.length);
  seen.set(place, top.length);
  const channels = scene.channels.map(({ id, name, userId }) => ({
    id,
    name: `${userId ? '@' : '#'} ${name}`,
    unread: inChannel(id).filter(isInChannel).length > (seen.get(id) ?? 0),
  }));
  const places = scene.localSlack ? [{ id: HOME, name: words.home, unread: false }, ...channels] : [];

  redraw(byId('masthead', HTMLElement), [language, scene.people], () => drawMasthead(scene));
  redraw(byId('places', HTMLElement), [language, place, isBackstage, places], () => drawPlaces(places));
  drawBackstage(scene, words, trigger);
  document.body.classList.toggle('begun', scene.guide?.steps.some(({ done }) => done) === true);
  byId('heading', HTMLElement).textContent = places.find(({ id }) => id === place)?.name ?? '';
  if (place === HOME) redraw(feed, home, () => [home && div('home', ...drawView(scene, home))]);
  else
    redraw(feed, [language, here], () =>
      top.length > 0
        ? top.map((message) => drawMessage(scene, message))
        : [div('home muted', scene.localSlack ? words.empty : words.realSlack)],
    );
  // The first cards arrive one by one, and must not scroll the feed away from the card that the guide points at.
  if (grew && hasMoved) feed.lastElementChild?.scrollIntoView();
  composer.hidden = place === HOME || !scene.localSlack;
  commandBox.ariaLabel = words.command;
  commandBox.placeholder = words.placeholder;
  byId('send', HTMLButtonElement).textContent = words.send;

  const isNewView = redraw(byId('view', HTMLElement), modal, () => [modal && drawModal(scene, modal)]);
  if (modal && !dialog.open) dialog.showModal();
  if (!modal) dialog.close();
  if (isNewView) dialog.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  // View ids are used again after the demo starts over, so a closed form's entries must not be kept.
  if (!modal) for (const id of typed.keys()) if (id !== home?.id) typed.delete(id);

  // While a move is under way, the hint would describe a state that is about to pass.
  if (movesUnderWay > 0) return;
  drawGuide(scene.guide, words, {
    trigger: (id) => sendMove({ do: 'happen', id }),
    showSlack: () => showBackstage(false),
  });
  guide.ariaBusy = 'false';
}

async function refresh() {
  const poll = ++latestPoll;
  const response = await fetch(`scene?as=${person}&in=${place}`).catch(() => undefined);
  if (!response) return showToast(words.stopped);
  const scene: Scene = await response.json();
  if (poll === latestPoll) draw(scene);
}

composer.onsubmit = (event) => {
  event.preventDefault();
  const typed = commandBox.value.trim();
  // The input box takes commands with or without `/subs`, so an ordinary chat message must start with `>`.
  if (typed.startsWith('>')) sendMove({ do: 'say', channel: place, text: typed.slice(1).trim() });
  else sendMove({ do: 'command', channel: place, text: typed.replace(/^\/subs\b/, '').trim() });
  commandBox.value = '';
};
dialog.oncancel = (event) => {
  event.preventDefault();
  sendMove({ do: 'close' });
};
guide.open = localStorage.getItem('guide') !== 'closed';
guide.ontoggle = () => localStorage.setItem('guide', guide.open ? 'open' : 'closed');
setInterval(refresh, 400);
refresh();
