import type { ActionCommand } from '../define.js';

export const command: ActionCommand = {
  aliases: ['요금변경', '가격변경'],
  words: {
    called: 'reprice',
    price: 'monthly{,-fee,-rate,-charge,-payment} rate {a,per}-month 월 요금 가격 금액 {구독,렌탈,이용}료',
    change: 'change update 변경 바꿔 수정',
    rise: 'raise increase up 인상 올려',
    cut: 'lower reduce decrease drop cut down off 다운 인하 내려 낮춰',
  },
  read(line) {
    const direction = line.oneOf(['rise', 'cut']);
    const isChange = line.take('change') || direction !== undefined;
    const result = line.figure('result');
    const amount = result ?? line.figure('amount');
    const isAboutPrice = line.take('price') || result !== undefined || (direction && amount) !== undefined;
    return (
      (line.isCalled || (isChange && isAboutPrice)) && { prefill: { amount, amountIs: result ? 'result' : direction } }
    );
  },
};
