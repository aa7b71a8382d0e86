export const init = {
  noTerminal: `subsdesk init asks questions, so it needs a terminal (docker run -it, ssh -t). Nothing was changed.
Without one, copy .env.example to .env, fill it in as docs/setup.md says, and run subsdesk doctor.
subsdesk manifest prints the Slack app's manifest.`,
  interrupted: 'Stopped. What was settled is in .env; run init again to go on.',
  checking: 'Checking',
  required: 'This one is needed.',
  createApp:
    'Create the Slack app at https://api.slack.com/apps, under\nCreate New App > From a manifest > YAML, with this text:',
  orFollowLink: 'Or open this link, which fills it in:',
  howToGet: {
    SLACK_BOT_TOKEN:
      "In the Slack app's settings, open OAuth & Permissions,\ninstall it to the workspace, and copy the Bot User OAuth Token.",
    SLACK_APP_TOKEN: 'Under Basic Information > App-Level Tokens,\ngenerate a token with the connections:write scope.',
    bootpay:
      "In Bootpay's console, open developer settings > API keys (Commerce).\nThe keys need the user and supervisor roles.",
  },
  ask: {
    SLACK_BOT_TOKEN: 'Bot token (xoxb-…)',
    SLACK_APP_TOKEN: 'App-level token (xapp-…)',
    SLACK_CHANNEL_ID: "The channel's id",
    APPROVERS: "The approvers' ids, separated by commas",
    BOOTPAY_CLIENT_KEY: 'Bootpay client key',
    BOOTPAY_SECRET_KEY: 'Bootpay secret key',
  },
  pasted: {
    SLACK_BOT_TOKEN: "That is Slack's bot token (xoxb-…), which does not go here.",
    SLACK_APP_TOKEN: "That is Slack's app-level token (xapp-…), which does not go here.",
    userToken: 'That is a Slack user or configuration token, which subsdesk does not use.',
  },
  swapped: (one: string, other: string) => `${one} and ${other} were swapped, and have been put right`,
  hasHangul: 'That has Hangul in it. Switch the keyboard to English, and paste it again.',
  createForHttp:
    'SLACK_SIGNING_SECRET is set, so this is HTTP mode. Create the Slack app from\nthe output of: subsdesk manifest --url https://<your address>',
  whatNext: 'What now?',
  next: { again: 'Check again', replace: 'Give another', keep: 'Keep it, and go on' },
  inviteFirst:
    'Type /invite @subsdesk in the channel where the cards should go.\nEveryone there sees names and amounts, so a private one is best.',
  pickChannel: 'Which channel? Type its name',
  botNotThere: 'the bot is not in it yet',
  listAgain: '(Not here: fetch the list again)',
  noMatch: '(Nothing has that name)',
  noList: (cause: string) => `Slack gave no list to choose from (${cause}).`,
  withoutList: { again: 'Try again', type: 'Type the ids instead' },
  notAnId: (word: string) => `"${word}" in APPROVERS is not a Slack id. The other entries stay.`,
  needsTwo: 'SECOND_APPROVAL_ABOVE is set, so there have to be at least two approvers.',
  takeBack: '(Take the last one out)',
  pickApprover: 'Who may approve? Type a name',
  pickAnother: 'Anyone else?',
  thatIsAll: '(No, that is everyone)',
  approversSoFar: 'Approvers:',
  guest: 'guest',
  group: (size: number) => `group of ${size}`,
  keysWork: 'Bootpay accepts the keys',
  keysRefused: 'Bootpay refused this pair of keys, either way round, and does not say which is wrong',
  checkKeys: 'Copy both again. The payment keys (Application ID, Private Key) are a different pair.',
  sameKeyTwice: 'That is the client key again.',
  orDefault: (name: string) => `${name} (empty it for the default)`,
  environmentWins: (name: string) => `${name} is also set in the environment, which wins over .env. Unset it there.`,
  madePrivate: 'Every user of this machine could read .env. Now only its owner can.',
  notPrivate: 'Every user of this machine can read .env, and this one cannot change that. Have its owner chmod 600 it.',
  dryRunNote: 'While this is true, nothing is written to Bootpay. Set it to false to go live.',
  doctorNext: 'The settings are in place. Now for doctor.',
  fixThenCheck: (doctor: string) => `Mend the failures above, then check again with: ${doctor}`,
  readyToRehearse: (start: string) =>
    `Ready. Start the desk with: ${start}\n   It is a dry run until you set DRY_RUN=false in .env and start again.`,
  ready: (start: string) => `Ready. Start the desk with: ${start}\n   Dry run is off, so decisions reach Bootpay.`,
};
