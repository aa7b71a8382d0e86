/**
 * The allowlist of words from Bootpay's replies that `doctor --report` may print. A customer's name or id can appear as
 * a key or a code and look just like one, so a pattern cannot decide what is safe.
 */
const WORDS = new Set(
  `accept accepted access account action active add address adjusted adjustment adjustments admin after agree all already
  amount amounts api applied apply approval approve approved at auth auto awaiting bank base before bill billed billing
  bills birth blocked buyout by cancel canceled cancellation cancelled card category change changed charge charged ci
  client close closed code comment company complete completed config confirm confirmation confirmed contract corporate
  count country coupon create created currency current customer cycle cycles data date day days declined default delay
  delayed delete deleted delivery denied deposit description detail di discount done due duplicate duplicated duration
  email enabled end ended error errors ex expected expire expired external extra fail failed failure fee fees final
  finished firewall first for found free from gender group has history hold id ids identity image images in index info
  ing installment interval invalid invoice is item items key keys label last latest level limit list locale log login
  logs manager max member membership memo message meta metadata method min mode month monthly name new next no none
  normal not number of off ok on option options order origin overdue owner page paid partial pause paused pay payload
  payment payments pending period pg phone plan point policy prepaid previous price processed processing product
  products progress project purchase purchased quantity rate ratelimit ready reason receipt refund refunded refused
  reject rejected remaining renew renewal request requested requests require required reserve reserved reset result
  resume resumed retry retrying return role sandbox schedule scheduled scope secret seller server service setting
  settled settlement setup shipping signup sk skip skipped standby start started state status stop stopped subscribe
  subscribing subscription subscriptions success sum supervisor support suspended symbol tags target tax tel terminate
  terminated termination time timeout title to token total transaction transactions transfer transferred trial try type
  uid unable unit unknown unlimited unpaid until update updated url use used user username users value vat verified
  version wait waiting wallet week weekly withdraw withdrawal withdrawn x year yearly zipcode
  요청 생성 승인 거절 철회 완료 취소 대기 확인 실패 해지 정지 재개`.split(/\s+/),
);

export const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** Makes a field name safe to print, by replacing each run of words that are not on the allowlist with `*`. */
export const safeName = (name: string) =>
  name
    .split(/[_\s-]|(?<=[a-z])(?=[A-Z])/)
    .map((word) => (WORDS.has(word.toLowerCase()) ? word : '*'))
    .join('_')
    .replace(/\*(?:_\*)+/g, '*')
    .slice(0, 80);

/**
 * Makes a status or type code safe to print. Bootpay's codes have at most two digits, so a longer number is masked: it
 * may be an amount or part of a phone number.
 */
export function safeCode(value: unknown): string {
  if (value === undefined) return 'absent';
  if (typeof value !== 'string' && typeof value !== 'number') return `<${typeOf(value)}>`;
  return /^-?\d{1,2}$/.test(`${value}`) ? `${value}` : safeName(`${value}`);
}
