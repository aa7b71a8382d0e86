import { Counter, Histogram, Registry } from 'prom-client';

export function createMetrics() {
  const registry = new Registry();
  const counter = (name: string, help: string, labelNames: string[]) =>
    new Counter({ name: `subsdesk_${name}_total`, help, labelNames, registers: [registry] });
  return {
    registry,
    bootpayCalls: counter('bootpay_calls', 'Calls to Bootpay', ['kind', 'result']),
    deliveries: counter('slack_deliveries', 'Posts and updates of channel messages', ['method', 'result']),
    operations: counter('operations', 'Operations entering each state', ['state']),
    unreadableRows: counter('unreadable_rows', 'List rows from Bootpay that had no usable id', []),
    ackSeconds: new Histogram({
      name: 'subsdesk_submit_ack_seconds',
      help: 'From a modal submit arriving to its ack',
      buckets: [0.005, 0.025, 0.1, 0.5, 1, 3],
      registers: [registry],
    }),
  };
}

export type Metrics = ReturnType<typeof createMetrics>;
