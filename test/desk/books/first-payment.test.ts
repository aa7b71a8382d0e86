import { expect, test } from 'vitest';
import { firstPaymentFigures } from '../../../src/desk/books/first-payment.js';

const _ = undefined;
const bill = (status, more = {}) => ({ id: 'b', status, price: 100, ...more });

const TERMS = { price: 100, setupFee: 50 };
test.each([
  { given: 'no bill', first: _, terms: TERMS, basis: 'awaiting', amounts: {}, unknown: [] },
  { given: 'a declined bill', first: bill('failed'), terms: TERMS, basis: 'awaiting', amounts: {}, unknown: [] },
  {
    given: 'a bill of unknown status',
    first: bill('unknown'),
    terms: TERMS,
    basis: 'awaiting',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'payment of the price and set-up fee',
    first: bill('paid', { paid: 150 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 100, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'a bill price that has the set-up fee',
    first: bill('paid', { paid: 150, price: 150 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 100, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'a lower price on the bill',
    first: bill('paid', { paid: 110, price: 60 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 60, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'more paid than price and set-up fee',
    first: bill('paid', { paid: 200 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 150, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'less paid than the price',
    first: bill('paid', { paid: 80 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 80 },
    unknown: [],
  },
  {
    given: 'no price anywhere',
    first: bill('paid', { paid: 80, price: _ }),
    terms: {},
    basis: 'confirmed',
    amounts: { first_payment: 80 },
    unknown: [],
  },
  {
    given: 'the bill’s own set-up fee',
    first: bill('paid', { paid: 120, setupFee: 70 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 50, setup_fee: 70 },
    unknown: [],
  },
  {
    given: 'less paid than the bill’s set-up fee',
    first: bill('paid', { paid: 60, setupFee: 70 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 0, setup_fee: 60 },
    unknown: [],
  },
  {
    given: 'no amount paid',
    first: bill('paid'),
    terms: TERMS,
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'a bill in dollars',
    first: bill('paid', { paid: 9, currency: 'USD' }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'a contract in dollars',
    first: bill('paid', { paid: 9 }),
    terms: { currency: 'USD' },
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
])('a first payment’s figures, given $given', ({ first, terms, basis, amounts, unknown }) =>
  expect(firstPaymentFigures(first, terms)).toStrictEqual({ basis, amounts, unknown }),
);
