// Tunes V8 to keep the heap small. A desk is mostly idle, so it gains nothing from V8's default of spending memory on
// throughput. The benchmark's baseline app imports this too.

import { setFlagsFromString } from 'node:v8';

setFlagsFromString('--semi-space-growth-factor=1 --heap-growing-percent=10');
