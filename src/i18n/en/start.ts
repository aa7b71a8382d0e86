export const start = {
  demoIsAt: (url: string, realSlack: boolean) =>
    `The subsdesk demo is at ${url}\n${realSlack ? 'Slack is your real workspace; Bootpay is a local stand-in' : 'Slack and Bootpay are local stand-ins'}, so no money moves. Ctrl+C stops it.`,
  cannotListen: (address: string, cause: string) => `Cannot listen on ${address} (${cause}).`,
  otherPort: 'Set PORT or HOST to something else.',
  slackRefused: (setting: string, code: string) => `Slack refused ${setting} (${code})`,
  copyAgain: (where: string) => `Copy it again from ${where}.`,
  needsConnectionsScope: 'Make a new app-level token with the connections:write scope.',
  socketModeOff: 'Socket Mode is off in the Slack app',
  turnOnSocketMode: "Turn on Socket Mode in your Slack app's settings, or remove SLACK_APP_TOKEN to use HTTP mode.",
  slackUnreachable: (cause: string) => `Slack cannot be reached (${cause})`,
  checkNetwork: 'Check the network, HTTPS_PROXY and SLACK_API_URL.',
  socketRefused: 'the WebSocket was refused; a proxy or firewall may not allow it',
  socketLate: 'the WebSocket did not open in time',
  cannotOpenDatabase: (cause: string) => `The database cannot be opened: ${cause}.`,
  checkDatabase: {
    postgres: 'Check that PostgreSQL is up, and the host, database, user and password in DATABASE_URL.',
    sqlite: 'Check that DATABASE_URL names a subsdesk database, in a folder that this user can write.',
  },
  occupied: (path: string) =>
    `Another subsdesk is running on ${path}, and a SQLite file takes only one. Nothing was changed. Stop the other one, give this one its own DATABASE_URL, or move to PostgreSQL to run several.`,
  newerDatabase: (migrations: string) =>
    `The database belongs to a newer release of subsdesk (it has migration ${migrations}) and was left untouched. Upgrade subsdesk, or restore a backup made by this release.`,
  otherProject: (was: string, is: string) =>
    `This database belongs to Bootpay project ${was}, but the keys or BOOTPAY_PROJECT_ID are for project ${is}. Nothing was changed. Put back that project's keys and id, or give this one a DATABASE_URL of its own.`,
};
