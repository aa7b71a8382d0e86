// The yardstick: a Bolt app that acks a click, opens a modal and acks its submit.
import { App } from '@slack/bolt';

const { SLACK_BOT_TOKEN, SLACK_APP_TOKEN, SLACK_API_URL } = process.env;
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
app.view('approve', ({ ack }) => ack());

await app.start();
console.log('is running');
