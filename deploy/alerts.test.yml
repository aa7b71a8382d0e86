# promtool test rules deploy/alerts.test.yml
# Each input series has one value a minute. Each check lists every firing alert with its number of instances.
rule_files: [alerts.yml]
tests:
  - name: a healthy pair of replicas is quiet
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_ready{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_database_up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_unconfirmed_operations{job="subsdesk", instance="a"}', values: 0x400 }
      - { series: 'subsdesk_sweep_age_seconds{job="subsdesk", instance="a"}', values: 10x400 }
      - { series: 'subsdesk_sync_complete{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_sync_age_seconds{job="subsdesk", instance="a"}', values: 300x400 }
      - { series: 'subsdesk_undelivered_messages{job="subsdesk", instance="a"}', values: 0x400 }
      - { series: 'subsdesk_unreadable_rows_total{job="subsdesk", instance="a"}', values: 3x400 }
      - { series: 'subsdesk_leader{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_leader{job="subsdesk", instance="b"}', values: 0x400 }
      - { series: 'subsdesk_source_up{job="subsdesk", instance="a", source="bills"}', values: 1x400 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 390m
        exp_samples: []

  - name: a restart is quiet, and a desk that stays down is not
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1 0 1 0x10 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 2m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples:
          - { labels: '{alertname="SubsdeskDown"}', value: 1 }

  - name: no target
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples:
          - { labels: '{alertname="SubsdeskAbsent"}', value: 1 }

  - name: a database outage
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_database_up{job="subsdesk", instance="a"}', values: 1 0x10 }
      - { series: 'subsdesk_ready{job="subsdesk", instance="a"}', values: 1 0x10 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples:
          - { labels: '{alertname="SubsdeskDatabaseDown"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7m
        exp_samples:
          - { labels: '{alertname="SubsdeskDatabaseDown"}', value: 1 }
          - { labels: '{alertname="SubsdeskNotReady"}', value: 1 }

  - name: an unconfirmed operation is one alert for all replicas, until it is answered
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_unconfirmed_operations{job="subsdesk", instance="a"}', values: 1x5 0x5 }
      - { series: 'subsdesk_unconfirmed_operations{job="subsdesk", instance="b"}', values: 1x5 0x5 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - { labels: '{alertname="SubsdeskUnconfirmedOperation"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7m
        exp_samples: []

  - name: reading stops
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_sweep_age_seconds{job="subsdesk", instance="a"}', values: 0+60x40 }
      - { series: 'subsdesk_sync_age_seconds{job="subsdesk", instance="a"}', values: 0+60x40 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="SubsdeskSweepStale"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 32m
        exp_samples:
          - { labels: '{alertname="SubsdeskSweepStale"}', value: 1 }
          - { labels: '{alertname="SubsdeskSyncStale"}', value: 1 }

  - name: a first load that does not end
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_sync_complete{job="subsdesk", instance="a"}', values: 0x400 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5h
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 361m
        exp_samples:
          - { labels: '{alertname="SubsdeskFirstLoadSlow"}', value: 1 }

  - name: one source of two fails
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_source_up{job="subsdesk", instance="a", source="bills"}', values: 0x20 }
      - { series: 'subsdesk_source_up{job="subsdesk", instance="a", source="sync"}', values: 1x20 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 11m
        exp_samples:
          - { labels: '{alertname="SubsdeskSourceDown"}', value: 1 }

  - name: a backlog drains, and then sticks
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_undelivered_messages{job="subsdesk", instance="a"}', values: 500-10x30 200x30 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 55m
        exp_samples:
          - { labels: '{alertname="SubsdeskMessagesStuck"}', value: 1 }

  - name: no leader, one, and then two
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_leader{job="subsdesk", instance="a"}', values: 0x5 1x20 }
      - { series: 'subsdesk_leader{job="subsdesk", instance="b"}', values: 0x10 1x15 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 2m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 4m
        exp_samples:
          - { labels: '{alertname="SubsdeskLeaderCount"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples:
          - { labels: '{alertname="SubsdeskLeaderCount"}', value: 1 }

  - name: an unreadable row
    interval: 1m
    input_series:
      - { series: 'up{job="subsdesk", instance="a"}', values: 1x400 }
      - { series: 'subsdesk_unreadable_rows_total{job="subsdesk", instance="a"}', values: 0x5 1x90 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 7m
        exp_samples:
          - { labels: '{alertname="SubsdeskUnreadableRows"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 70m
        exp_samples: []
