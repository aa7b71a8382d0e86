# Prometheus alert rules, for a scrape job named "subsdesk". See docs/deploy.md.
# Every replica reports the same figures from the shared database, so `without (instance)` merges them into one alert.
groups:
  - name: subsdesk
    rules:
      - alert: SubsdeskDown
        expr: up{job="subsdesk"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Prometheus cannot reach the desk. Read its log.

      - alert: SubsdeskAbsent
        expr: absent(up{job="subsdesk"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Prometheus has no target in the job "subsdesk", so no desk is watched.

      - alert: SubsdeskNotReady
        expr: subsdesk_ready == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The desk is not ready. /readyz gives the causes.

      - alert: SubsdeskDatabaseDown
        expr: subsdesk_database_up == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The database does not answer, so decisions are refused.

      - alert: SubsdeskUnconfirmedOperation
        expr: max without (instance) (subsdesk_unconfirmed_operations) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: A write may or may not have reached Bootpay. Check its console, and answer in Slack.

      # The time since requests were last polled. The threshold is six times the default POLL_SECONDS.
      - alert: SubsdeskSweepStale
        expr: min without (instance) (subsdesk_sweep_age_seconds) > 60
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: New requests are not being read from Bootpay.

      # Six hours is enough to load 20,000 subscriptions at the default SYNC_CALLS_PER_SECOND.
      - alert: SubsdeskFirstLoadSlow
        expr: max without (instance) (subsdesk_sync_complete) == 0
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: The first load has not finished, so totals are incomplete.

      # The threshold is four times the default BILL_POLL_SECONDS.
      - alert: SubsdeskSyncStale
        expr: min without (instance) (subsdesk_sync_age_seconds) > 1200
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The local copy is not being checked, so lists and totals are old.

      - alert: SubsdeskSourceDown
        expr: min without (instance) (subsdesk_source_up) == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The source "{{ $labels.source }}" is failing. Run subsdesk doctor.

      # Fires only if the backlog of Slack messages has not shrunk in 15 minutes.
      - alert: SubsdeskMessagesStuck
        expr: |
          max without (instance) (
            min_over_time(subsdesk_undelivered_messages[15m]) > 0
            and subsdesk_undelivered_messages >= subsdesk_undelivered_messages offset 15m
          )
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Messages are waiting for Slack, and their number is not falling.

      - alert: SubsdeskLeaderCount
        expr: sum without (instance) (subsdesk_leader) != 1
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: Exactly one replica should run the background jobs, and {{ $value }} do.

      - alert: SubsdeskUnreadableRows
        expr: sum without (instance) (increase(subsdesk_unreadable_rows_total[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: Bootpay sent rows that the desk cannot read. Run subsdesk doctor.
