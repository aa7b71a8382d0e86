// The baseline for the latency benchmark: a Bolt app that acks a click, opens a modal and acks its submit.
// It has the same V8 flags as subsdesk.
// Given a file, it commits one row to SQLite before that ack, which is the least that a durable ack can cost.
import '../../dist/runtime/small-heap.js';

const { App } = await import('@slack/bolt');
const { SLACK_BOT_TOKEN, SLACK_APP_TOKEN, SLACK_API_URL } = process.env;
const [file] = process.argv.slice(2);

const db = file && new (await import('@photostructure/sqlite')).DatabaseSync(file);
db?.exec('pragma journal_mode = wal; pragma synchronous = full; create table submits (body text)');
const insert = db?.prepare('insert into submits values (?)');
// A statement does not keep its connection from being garbage-collected, so this listener does.
process.on('exit', () => db?.close());

const app = new App({
  token: SLACK_BOT_TOKEN,
  appToken: SLACK_APP_TOKEN,
  socketMode: true,
  clientOptions: { slackApiUrl: SLACK_API_URL },
});
const plain = (text) => ({ type: 'plain_text', text });

app.action('approve', async ({ ack, body, client }) => {
  await ack();
  const fee = {
    type: 'input',
    block_id: 'fee',
    optional: true,
    label: plain('Fee'),
    element: { type: 'plain_text_input', action_id: 'fee' },
  };
  const view = {
    type: 'modal',
    callback_id: 'approve',
    title: plain('Approve'),
    submit: plain('Approve'),
    blocks: [fee],
  };
  await client.views.open({ trigger_id: body.trigger_id, view });
});
app.view('approve', ({ ack, view }) => {
  insert?.run(JSON.stringify(view.state));
  return ack();
});

await app.start();
console.log('is running');
