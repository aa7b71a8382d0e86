// The demo's browser page: a minimal Slack client that polls the demo server and renders the bot's Block Kit.

import type { Move, MoveResult, Scene } from '../demo/protocol.js';
import type { OpenView, Posted } from '../local-slack/workspace.js';
import { drawBlock, type Surface } from './blocks.js';
import { byId, div, el, redraw } from './dom.js';
import { WORDS } from './words.js';

const HOME = 'home';
const feed = byId('feed', HTMLDivElement);
const dialog = byId('modal', HTMLDialogElement);
const composer = byId('composer', HTMLFormElement);
const commandBox = byId('command', HTMLInputElement);
const toast = byId('toast', HTMLOutputElement);

let person = 'U0LEAD';
let place = 'C0OPS';
let words = WORDS.en;
let latestPoll = 0;
const typed = new Map<string, Surface['entries']>();
const seen = new Map<string, number>();

function showToast(text: string) {
  toast.value = text;
  setTimeout(() => toast.value === text && toast.replaceChildren(), 2500);
}

async function sendMove(move: Move): Promise<MoveResult> {
  const response = await fetch(`move?as=${person}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(move),
  });
  const result: MoveResult = await response.json();
  if (result.error) showToast(result.error);
  await refresh();
  return result;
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
    click: (actionId, value) => sendMove({ do: 'click', surface: id, actionId, value }),
    search: async (actionId, text) => (await sendMove({ do: 'search', actionId, text })).options ?? [],
    nameOf: (known) => [...scene.people, ...scene.channels].find((one) => one.id === known)?.name ?? known,
    follow,
    optional: words.optional,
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
      !message.visibleTo && el('button', { className: 'shortcut', onclick: lookUp }, words.shortcut),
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
    div('avatar', (message.author ?? 's').charAt(0)),
    body,
  );
}

function drawSidebar(scene: Scene, places: { id: string; name: string; unread: boolean }[]) {
  const go = (id: string) => {
    place = id;
    return id === HOME ? sendMove({ do: 'home' }) : refresh();
  };
  const menu = (id: string, label: string, current: string, options: string[][], pick: (value: string) => void) => {
    const select = el(
      'select',
      { id, onchange: () => pick(select.value) },
      ...options.map(([value, text]) => el('option', { value, selected: value === current }, text)),
    );
    return el('label', {}, label, select);
  };
  const switchPerson = (id: string) => {
    person = id;
    return go(place.startsWith('D') ? 'C0OPS' : place);
  };
  return [
    el('h1', {}, 'subsdesk'),
    el('p', { className: 'stand-in' }, scene.localSlack ? words.standIn : words.realSlack),
    ...places.map(({ id, name, unread }) =>
      el(
        'button',
        { className: unread ? 'place unread' : 'place', ariaCurrent: `${id === place}`, onclick: () => go(id) },
        name,
      ),
    ),
    scene.localSlack &&
      menu(
        'person',
        words.person,
        person,
        scene.people.map(({ id, name, role }) => [id, `${name} · ${role}`]),
        switchPerson,
      ),
    menu(
      'language',
      words.language,
      scene.language,
      [
        ['en', 'English'],
        ['ko', '한국어'],
      ],
      (value) => sendMove({ do: 'language', language: value === 'ko' ? 'ko' : 'en' }),
    ),
  ];
}

function drawControls({ happenings }: Scene) {
  const triggerEvent = async (id: string) =>
    showToast((await sendMove({ do: 'happen', id })).nothingHappened ? words.nothing : words.done);
  return (['customer', 'bootpay', 'desk'] as const).flatMap((group) => [
    el('h3', {}, words[group]),
    div(
      'chips',
      ...happenings
        .filter((one) => one.group === group)
        .map(({ id, label, on }) =>
          el('button', { ariaPressed: on === undefined ? null : `${on}`, onclick: () => triggerEvent(id) }, label),
        ),
    ),
  ]);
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
  const buttons = div('modal-buttons', close, view.submit && el('button', { className: 'primary' }, view.submit.text));
  return el(
    'form',
    { onsubmit },
    el('h2', { className: 'modal-title' }, view.title?.text),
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

  redraw(byId('sidebar', HTMLElement), [language, person, place, places], () => drawSidebar(scene, places));
  redraw(byId('controls', HTMLElement), scene.happenings, () => drawControls(scene));
  byId('heading', HTMLElement).textContent = places.find(({ id }) => id === place)?.name ?? '';
  if (place === HOME) redraw(feed, home, () => [home && div('home', ...drawView(scene, home))]);
  else
    redraw(feed, [language, here], () =>
      top.length > 0
        ? top.map((message) => drawMessage(scene, message))
        : [div('home muted', scene.localSlack ? words.empty : words.realSlack)],
    );
  // A new ephemeral reply is scrolled to its first line. `scrollIntoView` also works on a phone, where the page scrolls
  // instead of the feed.
  if (grew && top.at(-1)?.visibleTo) feed.lastElementChild?.scrollIntoView();
  else if (grew) feed.scrollTop = feed.scrollHeight;
  composer.hidden = place === HOME || !scene.localSlack;
  commandBox.placeholder = words.placeholder;
  byId('send', HTMLButtonElement).textContent = words.send;

  if (redraw(dialog, modal, () => [modal && drawModal(scene, modal)]))
    dialog.querySelector('.error:not(:empty)')?.scrollIntoView({ block: 'center' });
  if (modal && !dialog.open) dialog.showModal();
  if (!modal) dialog.close();
}

async function refresh() {
  const poll = ++latestPoll;
  const response = await fetch(`scene?as=${person}`).catch(() => undefined);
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
setInterval(refresh, 400);
refresh();
