import { daysIn } from '../../parser/figures.js';
import type { ActionCommand } from '../define.js';

export const command: ActionCommand = {
  aliases: ['조정', '금액조정'],
  words: {
    called: 'adjustment',
    discount: 'discount off dc credit 할인 감면 깎아 깎기 빼 {추가,더}-할인',
    surcharge: '{extra,additional,one-off,one-time}{,-charge,-fee} surcharge 추가{,청구,요금,금,-부과} 부과',
    free: 'free waive comp 무료 공짜 면제',
    half: 'half-price 반값',
    undo: 'remove delete cancel stop undo 취소 삭제 해제 중단',
    total: 'total in-total altogether 총 총액 합쳐서',
    bill: `{,next-}{bill,payment,invoice,charge,cycle} {,다음-}{회차,청구,결제} 요금 {렌탈,구독}료`,
    also: '{a,per,each}-{month,cycle,bill} monthly take knock 매달 매월 월 회차당 동안 ~간',
  },
  read(line) {
    // The empty form is the one that lists the adjustments that can be removed.
    if (line.has('undo')) return (line.isCalled || line.take('discount', 'surcharge')) && line.take('undo') && {};
    const isForBills = line.take('bill');
    const named = line.oneOf(['discount', 'surcharge', 'free', 'half']);
    // "Charge her 5,000" is an order, but 5천원 청구 may as well be a search for that bill.
    const mayBeCharge = !named && !line.isCalled && isForBills && line.tokens.some(({ figure }) => figure?.amount);
    const word = mayBeCharge ? 'surcharge' : named;
    // By itself, "extra" or 추가 may be about anything.
    if (
      word === 'surcharge' &&
      line.used.every(({ text }) => /^(?:extra|additional|추가)$/i.test(text)) &&
      !line.has('figure')
    )
      return false;
    const result = line.figure('result');
    const amount = word === 'free' ? '100%' : word === 'half' ? '50%' : (result ?? line.figure('amount'));
    const [cycles, length] = [line.figure('cycles'), line.figure('length')];
    const when = cycles ? undefined : line.figure('time', (text) => !daysIn(text));
    // "Waive" with no bill or time may mean a termination's fee.
    line.guessUnless(
      (!mayBeCharge || /^charge /i.test(line.text)) && (word !== 'free' || isForBills || cycles || length || when),
    );
    const amountIs = result && amount === result ? 'result' : amount && line.take('total') ? 'total' : undefined;
    const prefill = {
      word: word && (word === 'surcharge' ? word : 'discount'),
      amount,
      amountIs,
      cycles,
      length,
      when,
    } as const;
    return (line.isCalled || word !== undefined) && { prefill };
  },
};
