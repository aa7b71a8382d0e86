import { setFlagsFromString } from 'node:v8';

// A desk mostly waits, so V8's habit of trading memory for throughput buys nothing. The benchmark's yardstick imports this too.
setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=10');
