/** Each scope, and what stops working without it. docs/setup.md is checked against this table. */
export const SCOPES = {
  commands: 'the /subs command',
  'chat:write': 'posting and updating cards',
  'channels:history': 'finding a card whose post went unanswered, and noticing a deleted one, in a public channel',
  'groups:history': 'the same in a private channel',
  'channels:read': 'whether a public channel has the bot, and is shared outside the company',
  'groups:read': 'the same for a private channel',
  'usergroups:read': 'user groups in APPROVERS and VIEWERS',
  'users:read': "each reader's language",
  'im:write': 'direct messages: an export, or a card that no channel will take',
  'files:write': 'uploading an export',
};

/** For Socket Mode, or for HTTP mode when the public URL is given. */
export function manifestFor(publicUrl?: string) {
  const url = publicUrl && `${publicUrl.replace(/(?:\/slack\/events)?\/*$/, '')}/slack/events`;
  return {
    display_information: { name: 'subsdesk', description: 'Approve, look up and manage Bootpay subscriptions' },
    features: {
      bot_user: { display_name: 'subsdesk', always_online: false },
      app_home: { home_tab_enabled: true, messages_tab_enabled: true, messages_tab_read_only_enabled: true },
      slash_commands: [
        {
          command: '/subs',
          description: 'Look up and manage subscriptions',
          usage_hint: 'pending | help | a name or an id',
          should_escape: true,
          url,
        },
      ],
    },
    oauth_config: { scopes: { bot: Object.keys(SCOPES) } },
    settings: {
      socket_mode_enabled: !url,
      interactivity: { is_enabled: true, request_url: url, message_menu_options_url: url },
      event_subscriptions: { request_url: url, bot_events: ['app_home_opened', 'message.channels', 'message.groups'] },
    },
  };
}
