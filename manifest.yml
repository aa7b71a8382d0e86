display_information:
  name: subsdesk
  description: Approve, look up and manage Bootpay subscriptions
features:
  bot_user:
    display_name: subsdesk
    always_online: false
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true
    messages_tab_read_only_enabled: true
  shortcuts:
    - name: Look up customer
      type: message
      callback_id: find_customer
      description: "고객 찾기: find the customers in this message"
  slash_commands:
    - command: /subs
      description: Look up and manage subscriptions
      usage_hint: mine | help | a name or a phone number
      should_escape: true
oauth_config:
  scopes:
    bot:
      - commands
      - chat:write
      - channels:history
      - groups:history
      - channels:read
      - groups:read
      - usergroups:read
      - users:read
      - im:write
      - files:write
settings:
  socket_mode_enabled: true
  interactivity:
    is_enabled: true
  event_subscriptions:
    bot_events:
      - app_home_opened
      - message.channels
      - message.groups
