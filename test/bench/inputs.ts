import { setTimeout as sleep } from 'node:timers/promises';
import { scanOf } from '../../src/commands/table.js';
import { readingsOf } from '../../src/parser/parse.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { always, MEMBERS, OPS, textOf } from '../support/stage.js';
import { loadedDesk } from './in-process.js';
import { median, ms, report } from './rig.js';

const SIZE = 20_000;
const RUNS = 3;

const SURNAMES = [...'김이박최정강조윤장임'];
const SYLLABLES = [...'민서지현준우영수진호은하도윤성재희경태연'];
/** 4,000 names, so that every customer has four namesakes. */
const nameOf = (n) => SURNAMES[n % 10] + SYLLABLES[Math.floor(n / 10) % 20] + SYLLABLES[Math.floor(n / 200) % 20];
const syllable = (n) => String.fromCharCode(0xac00 + ((n * 7919) % 11_172));
const digits = (n) => `${n % 10_000}`.padStart(4, '0');
const emailOf = (n) => `sample${n}@example.com`;
const phoneOf = (n) => `010-0000-${digits(n)}`;

/** What a text is filled with: the piece to put in each position. */
const PIECES = {
  'one word': () => 'a',
  'one Hangul word': syllable,
  honorifics: () => '님',
  'words of honorifics': (n) => `${syllable(n)}${'님'.repeat(30)} `,
  digits: () => '1',
  numbers: (n) => `${n % 10} `,
  syllables: (n) => `${syllable(n)} `,
  spaces: (n) => (n % 400 ? ' ' : 'a'),
  '@s': (n) => ['a@', '@', 'a.'][n % 3],
  'combining marks': (n) => (n % 2 ? '\u0301' : '\u0323'),
  'run-on keywords': () => `${'해지'.repeat(12)} `,
  'run-on keywords that fail at the end': () => `${'인가'.repeat(11)}뷁 `,
  'conflicting statuses': (n) =>
    `${['해지', '정지', '대기', '승인', '거절', '만료', '완료', '인수', '승계', '보류'][n % 10]}${n % 12 ? '' : ' '}`,
  dates: (n) => `${(n % 12) + 1}월 `,
  amounts: (n) => `${n}원 `,
  names: (n) => `${nameOf(n)} `,
  'one name': () => `${nameOf(1)} `,
  'names and products': (n) => `${nameOf(n)} . 정수기 , 렌탈 `,
  'unknown names': (n) => `김${syllable(n)}${syllable(n + 1)}님 `,
  'a word in every email': () => 'example sample ',
  emails: (n) => `${emailOf(n)} `,
  'unknown emails': (n) => `${n}@a.co `,
  phones: (n) => `${phoneOf(n)} `,
  'unknown phones': (n) => `010-7777-${digits(n)} `,
  ids: (n) => `687a1b2c3d4e5f678901${digits(n)} `,
  'Slack markup': (n) => `<@U${n}> <mailto:${emailOf(n)}|x> *<<a|&amp;_`,
};
const OPENINGS = ['', 'pause ', 'bills ', `${nameOf(1)} `, `${nameOf(1)} 정수기 렌탈 `];

function filled(length, piece, opening = '') {
  let text = opening;
  for (let n = 1; text.length < length; n++) text += piece(n);
  return text.slice(0, length);
}

async function openDesk() {
  // Young subscriptions have few bills, which only shortens the first load.
  const { slack, bootpay, idle, stop } = await loadedDesk(SIZE, { stock: { ages: [0, 1], failed: 0, nameOf } });
  bootpay.recording = false;
  let calls = 0;
  const counted = (proceed) => {
    calls++;
    return proceed();
  };
  bootpay.faults.add(() => true, counted, always);

  return {
    slack,
    stop,
    /** The median CPU time of `work` and what it starts, the sandboxes' share included, and its most Bootpay calls. */
    async costOf(work) {
      const runs = [];
      for (let run = 0; run < RUNS; run++) {
        // Parsing alone never yields, and Slack's socket closes if its pings go unanswered.
        await sleep(0);
        calls = 0;
        const start = process.cpuUsage();
        await work();
        await idle();
        const { user, system } = process.cpuUsage(start);
        runs.push({ cpu: (user + system) / 1000, calls });
      }
      return { cpu: median(runs.map(({ cpu }) => cpu)), calls: Math.max(...runs.map((one) => one.calls)) };
    },
  };
}

const CUSTOMERS = new Set(Array.from({ length: 4000 }, (_, n) => nameOf(n)));

function parse(text) {
  const scan = scanOf(text);
  const among = (test) =>
    new Set(scan.possibleNames.flatMap(({ text }) => (test(text.replace(/[ .,]/g, '')) ? text : [])));
  const names = {
    customers: among((key) => CUSTOMERS.has(key)),
    products: among((key) => ['정수기렌탈', '정수기', '렌탈'].includes(key)),
  };
  readingsOf(scan, { today: '2027-01-13', userId: MEMBERS.lead.id }, names);
}

export async function measureInputs() {
  const desk = await openDesk();
  const [lead, intern] = [MEMBERS.lead, MEMBERS.intern].map((member) => new SimulatedUser(desk.slack, member));
  const worst = async (measure, texts, work, limits) => {
    const costs = [];
    for (const [kind, text] of texts) costs.push({ kind, ...(await desk.costOf(() => work(text))) });
    for (const [unit, most] of Object.entries(limits)) {
      const [{ kind, [unit]: value }] = costs.toSorted((a, b) => b[unit] - a[unit]);
      const show = unit === 'cpu' ? ms : String;
      const name = `${measure}, ${unit === 'cpu' ? 'CPU' : 'Bootpay calls'}`;
      const [target, met] = most === undefined ? [''] : [show(most), value <= most];
      report(name, texts.length > 1 ? `${show(value)} (${kind})` : show(value), target, met);
    }
  };

  const kinds = Object.entries(PIECES);
  const lines = OPENINGS.flatMap((opening) =>
    kinds.map(([kind, piece]) => [`${opening}${kind}`, filled(500, piece, opening)]),
  );
  const ofLines = `worst of ${lines.length} lines of 500 characters`;
  await worst(`Parsing, ${ofLines}`, lines, parse, { cpu: 100 });
  await worst(`Refusing, ${ofLines}`, lines, (text) => intern.command(text, OPS), { cpu: 100, calls: 0 });
  await worst(`Answering, ${ofLines}`, lines, (text) => lead.command(text, OPS), { cpu: undefined, calls: 10 });

  const shortcut = (text) => lead.shortcut('find_customer', OPS, { text });
  const list = Array.from({ length: 250 }, (_, n) => `${nameOf(n + 1)}, ${phoneOf(n + 1)}, ${emailOf(n + 1)}`);
  await worst('The shortcut on a list of 250 customers', [['', list.join('\n')]], shortcut, { cpu: 300 });
  if (!textOf(lead.modal).includes(nameOf(1))) throw new Error('The shortcut did not find the first customer');
  const messages = kinds.map(([kind, piece]) => [kind, filled(40_000, piece)]);
  const ofMessages = `worst of ${messages.length} messages of 40,000 characters`;
  await worst(`The shortcut, ${ofMessages}`, messages, shortcut, { cpu: 300, calls: 12 });
  await desk.stop();
}
