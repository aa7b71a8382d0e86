import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { createRig, folder, median, report, until } from './rig.js';

/** The commit of release 0.3.0. */
export const LAST_RELEASE = 'f2101b6';
const IDLE_DESKS = 3;
const SMALL_SHOP = 200;
/** Seconds for which a loaded desk is left alone, and then for which its memory is read. */
const [SETTLING, SAMPLING] = [60, 60];

/** Builds an earlier commit with its own dependencies, and returns its folder. */
export function buildEarlier(commit) {
  const cwd = join(folder, 'earlier');
  const archive = `${cwd}.tar`;
  const stdio = ['ignore', 'ignore', 'inherit'];
  mkdirSync(cwd);
  execFileSync('git', ['archive', '--output', archive, commit], { stdio });
  execFileSync('tar', ['-xf', archive], { cwd, stdio });
  // `npm ci` also builds, through the `prepare` script.
  execFileSync('npm', ['ci', '--loglevel=error'], { cwd, stdio });
  return cwd;
}

/** Reports each process's figure, since the gap between two processes of one build is the noise. */
export function compareWithEarlier(measure, ours, theirs, unit) {
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const list = (values) => values.map(unit).join(', ');
  const ratio = mean(ours) / mean(theirs);
  const result = `${list(ours)} against ${list(theirs)}: ${ratio.toFixed(2)}×`;
  report(`${measure}, against the earlier build`, result, '1×', ratio <= 1);
}

async function loadSmallShop(build) {
  const rig = await createRig({ dialect: 'sdk', build });
  stockOldShop(rig.shop, Date.now(), { subscriptions: SMALL_SHOP });
  await rig.start('subsdesk');
  await until(() => rig.output.includes('first load of the shop is done'), 300_000);
  return rig;
}

/** The resident memory of several desks of each build, which have loaded a small shop and are left alone. */
export async function idleMemory(builds) {
  const desksOf = (build) => Promise.all(Array.from({ length: IDLE_DESKS }, () => loadSmallShop(build)));
  const groups = await Promise.all(builds.map(desksOf));
  const samples = new Map(groups.flat().map((rig) => [rig, []]));
  await sleep(SETTLING * 1000);
  for (let second = 0; second < SAMPLING; second++) {
    for (const [rig, sizes] of samples) sizes.push(rig.residentMegabytes());
    await sleep(1000);
  }
  await Promise.all(groups.flat().map((rig) => rig.stop()));
  return groups.map((rigs) => rigs.map((rig) => median(samples.get(rig))));
}
