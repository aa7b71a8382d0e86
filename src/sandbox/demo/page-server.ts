import { readFile } from 'node:fs/promises';
import { messageOf } from '../../runtime/user-error.js';
import type { LocalBootpay } from '../local-bootpay/server.js';
import type { SimulatedUser } from '../local-slack/person.js';
import type { LocalSlack } from '../local-slack/server.js';
import { canRead } from '../local-slack/workspace.js';
import { type Handler, type HttpReply, json, parseJson } from '../wire.js';
import { bootpayView } from './bootpay-view.js';
import type { DemoEvent } from './events.js';
import type { Guide } from './guide.js';
import { type DemoBot, type Language, Move, type MoveResult, type Scene } from './protocol.js';
import { OPS, TEAM } from './team.js';
import { WORDS } from './words.js';

interface DemoBackend {
  language: Language;
  bootpay: LocalBootpay;
  slack?: LocalSlack;
  guide?: Guide;
  people: Map<string, SimulatedUser>;
  happenings: Record<string, DemoEvent>;
  bot: DemoBot;
}

const TYPES: Record<string, string> = { html: 'text/html', css: 'text/css', js: 'text/javascript' };

async function asset(path: string): Promise<HttpReply> {
  const [, name, extension = ''] = /^\/([a-z-]+\.(html|css|js))$/.exec(path === '/' ? '/index.html' : path) ?? [];
  // Scripts always come from `dist`, so that the page also works when the server runs from source.
  const folder = extension === 'js' ? '../../../dist/sandbox/page' : '../page';
  const body = name && (await readFile(new URL(`${folder}/${name}`, import.meta.url)).catch(() => undefined));
  if (!body) return json({ error: 'not found' }, 404);
  return {
    status: 200,
    body,
    headers: {
      'content-type': `${TYPES[extension]}; charset=utf-8`,
      'content-security-policy': "default-src 'self'; img-src data:",
    },
  };
}

function sceneFor(demo: DemoBackend, person: SimulatedUser | undefined, place: string): Scene {
  const { language } = demo;
  const id = person?.member.id;
  const channels = [...(demo.slack?.workspace.channels.values() ?? [])].filter((channel) => canRead(channel, id ?? ''));
  return {
    language,
    localSlack: demo.slack !== undefined,
    people: (demo.slack ? TEAM : []).map((member) => ({
      id: member.id,
      name: member.name,
      role: member.role[language],
      hasLeft: demo.people.get(member.id)?.member.deactivated === true,
    })),
    channels,
    messages: (demo.slack?.workspace.messages ?? []).filter(
      ({ visibleTo, channel }) => (!visibleTo || visibleTo === id) && channels.some((one) => one.id === channel),
    ),
    home: person?.home,
    modal: person?.modal,
    happenings: Object.entries(demo.happenings).map(([key, { group, label, isOn }]) => ({
      id: key,
      group,
      label,
      on: isOn?.(),
    })),
    guide: person && demo.guide?.seenBy(person, place),
    bootpay: bootpayView(demo.bootpay, language),
  };
}

async function applyMove(
  demo: DemoBackend,
  person: SimulatedUser | undefined,
  move: Exclude<Move, { do: 'language' }>,
): Promise<MoveResult> {
  if (move.do === 'happen') {
    const nothingHappened = (await demo.happenings[move.id]?.run()) === false;
    await demo.bot.nudge();
    return { nothingHappened };
  }
  if (!person) return { error: 'no such person' };
  if (person.member.deactivated && move.do !== 'close')
    return { error: WORDS[demo.language].hasLeft(person.member.name) };
  if (move.do === 'search') return { options: await person.search(move.actionId, move.text) };
  if (move.do === 'command') await person.command(move.text, move.channel);
  else if (move.do === 'submit') await person.submit(move.entries);
  else if (move.do === 'home') await person.openHome();
  else if (move.do === 'close') person.closeModal();
  else if (move.do === 'say')
    demo.slack?.workspace.post({ channel: move.channel, text: move.text, blocks: [], author: person.member.name });
  else if (move.do === 'shortcut') {
    const message = demo.slack?.workspace.messages.find(({ ts }) => ts === move.ts);
    if (message)
      await person.shortcut('find_customer', message.channel, { text: message.text, blocks: message.blocks });
  } else {
    const surface =
      [person.modal, person.home].find((view) => view?.id === move.surface) ??
      demo.slack?.workspace.messages.find(({ ts }) => ts === move.surface);
    if (surface) await person.click(surface, move.actionId, move.value);
  }
  return {};
}

export const pageHandler =
  (current: () => Promise<DemoBackend>, startOver: (language: Language) => Promise<void>): Handler =>
  async ({ method, url, headers, body }) => {
    // Checks the Host header, so that other sites open in the same browser cannot control the demo.
    if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(`${headers.host}`)) return json({ error: 'loopback only' }, 403);
    const demo = await current();
    const person = demo.people.get(url.searchParams.get('as') ?? '');
    if (url.pathname === '/scene') return json(sceneFor(demo, person, url.searchParams.get('in') ?? OPS));
    if (method === 'POST' && url.pathname === '/move') {
      const move =
        headers['content-type'] === 'application/json' ? Move.safeParse(parseJson(body.toString())).data : undefined;
      if (!move) return json({ error: 'not a move' }, 400);
      if (move.do === 'language') return json(await startOver(move.language).then(() => ({})));
      const result = await applyMove(demo, person, move).catch((error) => ({ error: messageOf(error) }));
      await demo.bot.settle();
      return json(result);
    }
    const file = demo.slack?.workspace.files.get(url.pathname.replace('/files/', ''));
    if (!file?.content) return asset(url.pathname);
    return {
      status: 200,
      body: file.content,
      headers: { 'content-type': 'text/csv', 'content-disposition': `attachment; filename="${file.name}"` },
    };
  };
