# docker compose run --rm init, then docker compose up -d. See docs/deploy.md.
name: subsdesk

x-logging: &logging
  driver: json-file
  options: { max-size: 10m, max-file: "5" }

x-subsdesk: &subsdesk
  build: .
  image: ${SUBSDESK_IMAGE:-subsdesk}
  pull_policy: never
  init: true
  read_only: true
  tmpfs: ["/tmp:mode=1777,size=256m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges"]
  stop_grace_period: 30s
  logging: *logging

# Setting POSTGRES_PASSWORD selects PostgreSQL, so forgetting `--profile postgres` fails the start instead of using
# SQLite. The password is passed as PGPASSWORD, because inside the URL it would need percent-encoding.
x-database: &database
  environment:
    DATABASE_URL: ${POSTGRES_PASSWORD:+postgres://subsdesk@postgres/subsdesk}
    PGPASSWORD: ${POSTGRES_PASSWORD:-}
    # Advice then spells its commands for Compose.
    SUBSDESK_UNDER_COMPOSE: "1"
  depends_on:
    postgres: { condition: service_healthy, required: false }

services:
  desk:
    <<: [*subsdesk, *database]
    restart: unless-stopped
    ports: ["127.0.0.1:${PORT:-3000}:3000"]
    volumes:
      - data:/var/lib/subsdesk/data
      # .env is mounted for subsdesk to parse, because `env_file` would expand `$` and escapes in the values.
      - type: bind
        source: .env
        target: /etc/subsdesk/.env
        read_only: true
        bind: { create_host_path: false }
    # `docker compose up` does not notice changes in a mounted file. These labels make it restart the desk when
    # one of the settings that hold back money changes.
    labels:
      subsdesk.dry-run: ${DRY_RUN:-}
      subsdesk.second-approval-above: ${SECOND_APPROVAL_ABOVE:-}
      subsdesk.actions-off: ${ACTIONS_OFF:-}

  init:
    <<: [*subsdesk, *database]
    profiles: [init]
    entrypoint: [/opt/subsdesk/deploy/init.sh]
    # Runs as root, to write .env whatever the operator's uid is, and to make the file readable by the desk's group.
    user: "0:0"
    cap_add: [CHOWN, DAC_OVERRIDE, FOWNER]
    healthcheck: { disable: true }
    volumes:
      - data:/var/lib/subsdesk/data
      - .:/etc/subsdesk

  demo:
    <<: *subsdesk
    profiles: [demo]
    command: [demo, --host, 0.0.0.0, --port, "${DEMO_PORT:-3210}"]
    ports: ["127.0.0.1:${DEMO_PORT:-3210}:${DEMO_PORT:-3210}"]
    healthcheck: { disable: true }

  postgres:
    image: ${POSTGRES_IMAGE:-postgres:15-bookworm}
    profiles: [postgres]
    restart: unless-stopped
    stop_grace_period: 30s
    logging: *logging
    environment:
      POSTGRES_USER: subsdesk
      POSTGRES_PASSWORD_FILE: /run/secrets/password
    # Without POSTGRES_PASSWORD, `source` names a secret that does not exist, so Compose refuses to start.
    # The usual `:?` would demand the password even when the profile is off.
    secrets:
      - source: POSTGRES_PASSWORD${POSTGRES_PASSWORD:+_GIVEN}
        target: password
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Checks over TCP, because the temporary server that initialises a new database listens only on a Unix socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, subsdesk]
      interval: 5s
      start_period: 60s

secrets:
  POSTGRES_PASSWORD_GIVEN: { environment: POSTGRES_PASSWORD }

volumes:
  data:
  postgres:
