export const SCOPES = [
  'commands',
  'chat:write',
  'channels:history',
  'groups:history',
  'channels:read',
  'groups:read',
  'usergroups:read',
  'users:read',
  'im:write',
  'files:write',
] as const;

/** Builds the Slack app manifest: for HTTP mode if `publicUrl` is given, and for Socket Mode otherwise. */
export function manifestFor(publicUrl?: string) {
  const url = publicUrl && `${publicUrl.replace(/(?:\/slack\/events)?\/*$/, '')}/slack/events`;
  return {
    display_information: { name: 'subsdesk', description: 'Approve, look up and manage Bootpay subscriptions' },
    features: {
      bot_user: { display_name: 'subsdesk', always_online: false },
      app_home: { home_tab_enabled: true, messages_tab_enabled: true, messages_tab_read_only_enabled: true },
      shortcuts: [
        {
          name: 'Look up customer',
          type: 'message',
          callback_id: 'find_customer',
          description: '고객 찾기: find the customers in this message',
        },
      ],
      slash_commands: [
        {
          command: '/subs',
          description: 'Look up and manage subscriptions',
          usage_hint: 'mine | help | a name or a phone number',
          should_escape: true,
          url,
        },
      ],
    },
    oauth_config: { scopes: { bot: SCOPES } },
    settings: {
      socket_mode_enabled: !url,
      interactivity: { is_enabled: true, request_url: url, message_menu_options_url: url },
      event_subscriptions: { request_url: url, bot_events: ['app_home_opened', 'message.channels', 'message.groups'] },
    },
  };
}
