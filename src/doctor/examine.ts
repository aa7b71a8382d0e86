// `subsdesk doctor`: read-only checks of the settings, Slack, Bootpay, the database and the port. Each check returns
// findings, and this file runs them all.

import { existsSync } from 'node:fs';
import { orUnknown } from '../domain/failure.js';
import type { Dialect } from '../domain/request.js';
import { dateIn } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import { createNetwork, type Network } from '../runtime/network.js';
import { bootpayOptionsOf, deskSettingsOf, readConfig, settingProblems } from '../settings/config.js';
import { ENV_FILE, loadEnv, overridden } from '../settings/env-file.js';
import { SAFEGUARDS } from '../settings/env-lines.js';
import { envWarnings } from '../settings/env-warnings.js';
import { holidaysEndingSoon } from '../settings/holidays.js';
import { settingsWarnings } from '../settings/problems.js';
import type { Config, Env } from '../settings/schema.js';
import { words as settingsWords } from '../settings/words.js';
import { examineBlocks } from './blocks.js';
import { type BootpayExamination, examineBootpay } from './bootpay.js';
import { examineDatabase } from './database.js';
import { withExample } from './examples.js';
import { type Feature, featuresOf } from './features.js';
import { type Finding, fail, isFailure, ok, sentenceOf, warn } from './finding.js';
import { examinePort } from './port.js';
import { samplesFor } from './samples.js';
import { examineBot, examineSocket } from './slack-app.js';
import { type Evidence, evidenceIn } from './survey/evidence.js';
import { takeSample } from './survey/sample.js';
import { words } from './words.js';
import { examineWorkspace } from './workspace.js';

export interface Diagnosis {
  findings: Finding[];
  features: Feature[];
  evidence?: Evidence[];
  presumedTypes?: BootpayExamination['presumedTypes'];
}

interface Options {
  report?: boolean;
  /** Warnings about lines of `.env`. They are shown even when a setting is invalid, since they may be the cause. */
  aboutLines?: Finding[];
}

export function examineHolidays(config: Config, today: string, locale: Locale): Finding[] {
  const { holidaysEnd, listHolidays } = settingsWords[locale];
  const until = holidaysEndingSoon(config, today);
  return until ? [withExample('DAYS_OFF', warn(holidaysEnd(until), listHolidays))] : [];
}

function examineSettings(env: Env, config: Config, locale: Locale, aboutLines: Finding[]): Finding[] {
  const { DRY_RUN, WEBHOOK_TOKEN } = config;
  const t = words[locale].settings;
  const warnings = [...aboutLines, ...settingsWarnings(env, config, locale).map(({ text, fix }) => warn(text, fix))];
  return [
    ...(warnings.length > 0 ? warnings : [ok(t.complete)]),
    ...(DRY_RUN ? [{ ...warn(t.dryRun, t.endDryRun), example: 'DRY_RUN=false' }] : []),
    ...(WEBHOOK_TOKEN && WEBHOOK_TOKEN.length < 16
      ? [withExample('WEBHOOK_TOKEN', warn(t.weakWebhook, t.useRandom))]
      : []),
    ...examineHolidays(config, dateIn(Date.now(), config.TIME_ZONE), locale),
  ];
}

async function examineSlack(config: Config, network: Network, dialect: Promise<Dialect>, locale: Locale) {
  const route = { locale, url: config.SLACK_API_URL, network };
  const { findings, bot } = await examineBot(route, config.SLACK_BOT_TOKEN);
  const [transport, workspace = [], blocks = []] = await Promise.all([
    config.SLACK_APP_TOKEN ? examineSocket(route, config.SLACK_APP_TOKEN, bot) : [ok(words[locale].slack.httpMode)],
    bot && examineWorkspace(bot, config),
    bot && dialect.then((one) => examineBlocks(bot.slack, samplesFor(deskSettingsOf(config), one), locale)),
  ]);
  // Removes duplicate findings, since every check reports the same failure when Slack is unreachable.
  const all = [...findings, ...transport, ...workspace, ...blocks];
  return [...new Map(all.map((finding) => [sentenceOf(finding), finding])).values()];
}

async function gatherEvidence(config: Config, network: Network, { client, abilities }: BootpayExamination) {
  if (!abilities.dialect) return undefined;
  const connection = abilities.requests === 'works' ? await orUnknown(client.connection()) : undefined;
  const options = { ...bootpayOptionsOf(config), fetch: network.fetch };
  return evidenceIn(await takeSample(options, connection, config.SYNC_CALLS_PER_SECOND));
}

/**
 * Runs all of doctor's checks. They only read: no message is posted, no database is created and Bootpay is not changed.
 */
export async function examine(env: Env, locale: Locale, { report, aboutLines = [] }: Options = {}): Promise<Diagnosis> {
  const { wrong, setIt, seeSecretFiles } = words[locale].settings;
  const problems = settingProblems(env).map(({ name, text, isAboutFile }) =>
    isAboutFile
      ? { ...fail(wrong(`${name}_FILE`), seeSecretFiles), inFull: text(locale) }
      : withExample(name, { ...fail(wrong(name), setIt), inFull: text(locale) }),
  );
  if (problems.length > 0) return { findings: [...problems, ...aboutLines], features: [] };
  const config = readConfig(env);
  const network = createNetwork(config.HTTPS_PROXY, config.NO_PROXY);
  const reading = examineBootpay(config, network.fetch, locale);
  const dialect = reading.then(({ abilities }) => abilities.dialect ?? 'docs');
  const [slack, bootpay] = await Promise.all([examineSlack(config, network, dialect, locale), reading, dialect]);
  const findings = [
    ...examineSettings(env, config, locale, aboutLines),
    ...slack,
    ...bootpay.findings,
    ...(await examineDatabase(config, bootpay, locale)),
    await examinePort(config.HOST, config.PORT, locale),
  ];
  const evidence = report ? await gatherEvidence(config, network, bootpay) : undefined;
  return {
    findings,
    features: featuresOf(bootpay.abilities, config.BILL_ALERTS),
    evidence,
    presumedTypes: bootpay.presumedTypes,
  };
}

/**
 * Runs doctor on the current folder's settings. After a failure, it also warns of reasons why an edit to `.env` may
 * have had no effect.
 */
export async function examineHere(locale: Locale, { report }: Options = {}): Promise<Diagnosis> {
  const aboutLines = envWarnings(locale).map(({ text, fix }) => warn(text, fix));
  const examination = await examine(loadEnv(), locale, { report, aboutLines });
  const { findings } = examination;
  if (!findings.some(isFailure)) return examination;
  const t = words[locale].settings;
  // An overridden safeguard is already among `aboutLines`.
  const hidden = Object.keys(overridden()).filter((name) => !SAFEGUARDS.includes(name));
  if (hidden.length > 0) findings.push(warn(t.overridden(hidden.join(', ')), t.unsetIt));
  if (!existsSync(ENV_FILE) && existsSync(`${ENV_FILE}.txt`)) findings.push(warn(t.savedAsText, t.renameFile));
  return examination;
}
