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
  databaseFix: {
    postgres: 'Check that PostgreSQL is up, and the host, database, user and password in DATABASE_URL.',
    sqlite: 'Check that DATABASE_URL names a subsdesk database, in a folder that this user can write.',
    damaged:
      'The file is damaged. Restore a backup (see docs/operations.md), or delete the file to start an empty desk.',
    certificateAuthority:
      "The server's TLS certificate is signed by an authority that is not trusted here. Download your provider's CA certificate, and add sslrootcert=/path/to/ca.pem to DATABASE_URL. If sslrootcert is already there, that file is not the right CA in PEM format.",
    certificateName:
      "The server's TLS certificate is for another host name. Put that name in DATABASE_URL, or use sslmode=verify-ca with sslrootcert.",
    certificateDates:
      "The server's TLS certificate is outside its dates. Check this machine's clock, or have the certificate renewed.",
    certificateFile:
      'Check the PEM files that sslrootcert, sslcert and sslkey name in DATABASE_URL, and that this user may read them.',
    noTls:
      'DATABASE_URL asks for TLS, which this server does not offer. Turn it on there, or use sslmode=disable on a private network.',
    pooler:
      "This address leads to a connection pooler. Use the database's direct address, since subsdesk needs sessions of its own.",
    password: 'Check the user and the password in DATABASE_URL.',
    accessRules:
      "The server's rules do not let this machine in as that user. Allow it in pg_hba.conf or your provider's network settings, and check sslmode.",
    noDatabase: 'Create that database, or correct its name at the end of DATABASE_URL.',
    privileges:
      "The user in DATABASE_URL needs to create tables. Make it the database's owner, or grant it CREATE on the schema.",
    readOnly: "This server is read-only. Use the primary's address in DATABASE_URL.",
    connections: 'The server has no connection to spare. Each replica of subsdesk uses up to 11.',
    hostName: 'Check the host name in DATABASE_URL, and that this machine can resolve it.',
    network:
      "Check the host and port in DATABASE_URL, and that your provider's firewall allows this machine's address.",
  },
  noDatabase: (place: string) => `There is no subsdesk database at ${place}.`,
  inUseByOlderDesk: {
    postgres:
      'The database needs an upgrade, but an older subsdesk is still running on it. Nothing was changed. Stop every older replica, back up, and run this again.',
    sqlite:
      'The database needs an upgrade, but an older subsdesk, or another program, still has it open. Nothing was changed. Stop it, back up, and run this again.',
  },
  occupied: (path: string) =>
    `Another subsdesk is running on ${path}, and a SQLite file takes only one. Nothing was changed. To upgrade or restart, stop the other one first. For a second desk, set another DATABASE_URL; replicas of one desk need PostgreSQL.`,
  newerDatabase: (migrations: string) =>
    `The database belongs to a newer release of subsdesk (it has migration ${migrations}) and was left untouched. Upgrade subsdesk, or restore a backup made by this release.`,
  otherProject: (was: string, is: string) =>
    `This database belongs to Bootpay project ${was}, but the keys or BOOTPAY_PROJECT_ID are for project ${is}. Nothing was changed. Put back that project's keys and id, or give this one a DATABASE_URL of its own.`,
};
