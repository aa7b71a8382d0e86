const en = {
  bootpaySays: (words: string) => `Bootpay says: ${words}`,
  errorCode: {
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_NOT_FOUND: 'Bootpay cannot find this request. Check its id in the console.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_ALREADY_PROCESSED:
      'This request was already decided. Its card will show the outcome; to change it, the customer must ask again.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_CANNOT_WITHDRAW:
      'Only a request that is still open can be withdrawn. Check its status.',
    ORDER_SUBSCRIPTION_NOT_FOUND: 'Bootpay cannot find this subscription. Check its id.',
    ORDER_SUBSCRIPTION_INVALID: 'Bootpay finds this subscription’s data invalid. Check its settings in the console.',
    ORDER_SUBSCRIPTION_ONLY:
      'A subscription product cannot share an order with other products. Have it ordered on its own.',
    SUBSCRIPTION_NOT_ACTIVE: 'This subscription is not active. Check its status with /subs show.',
    SUBSCRIPTION_DENIED: 'The API key may not see this subscription. Check the key’s project and scopes.',
    PROCESS_DUPLICATED: 'Bootpay has already handled this. Check the current state before trying again.',
    ORDER_SUBSCRIPTION_RESUME_UNABLE: 'Only a paused subscription can be resumed. Check its status.',
    SUBSCRIPTION_RESUME_REASON_REQUIRED: 'This product needs a reason to resume. Try again with one.',
    SUBSCRIPTION_TRANSFER_NOT_ALLOWED:
      'This product does not allow transfers. Turn them on in its subscription settings first.',
    SUBSCRIPTION_TRANSFER_USER_INFO_REQUIRED:
      'Bootpay needs more about the recipient. Check the id, and fill in their name and contact.',
    ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE:
      'This subscription already has a transfer waiting. Decide that one first.',
    SUBSCRIPTION_ADJUSTMENT_NOT_FOUND: 'Bootpay cannot find that adjustment. Check its id; it may have been removed.',
    SUBSCRIPTION_ADJUSTMENT_PAYMENT_COMPLETED: 'That cycle is already paid. Choose an unpaid one.',
    SUBSCRIPTION_ADJUSTMENT_DURATION_INVALID: 'Bootpay did not accept that cycle. Enter one within the contract.',
    USER_NOT_FOUND: 'Bootpay cannot find that customer. Check the id.',
  },
  notInWon: (amount: string, currency: string) => `${amount} ${currency} (not in won)`,
  notAsApproved: (figure: string, approved: string) => `${figure} (Bootpay’s figure; ${approved} was approved)`,
  toPay: (amount: string) => `${amount} to pay`,
  atMost: (amount: string) => `at most ${amount}`,
  paysAtMost: (amount: string) => `The customer pays at most ${amount}`,
  receivesAtMost: (amount: string) => `The customer receives at most ${amount}`,
  toReceive: (amount: string) => `${amount} back`,
  extra: (amount: string) => `${amount} extra`,
  off: (amount: string) => `${amount} off`,
  pays: (amount: string) => `The customer pays ${amount}`,
  paysLater: (amount: string) => `The customer pays ${amount} on the first due date`,
  receives: (amount: string) => `The customer receives ${amount}`,
  eachCycle: (sentence: string) => `${sentence} each cycle, until the contract ends`,
  asFarAsKnown: (sentence: string) => `${sentence}, as far as subsdesk knows`,
  even: 'Nothing is charged or refunded now',
  balanceUnknown: 'What the customer pays or receives in all is unknown',
  nothingMoved: 'None of this was charged or refunded',
  calculated: (amounts: string) => `The request’s amounts are not Bootpay’s own quote, which is: ${amounts}`,
};

const ko: typeof en = {
  bootpaySays: (words) => `부트페이 메시지: ${words}`,
  errorCode: {
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_NOT_FOUND:
      '부트페이에서 요청을 찾지 못했어요. 관리자 콘솔에서 요청 ID를 확인해 주세요.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_ALREADY_PROCESSED:
      '이미 처리된 요청이에요. 결과는 카드에 표시되고, 바꾸려면 고객이 새로 요청해야 해요.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_CANNOT_WITHDRAW: '진행 중인 요청만 철회할 수 있어요. 요청 상태를 확인해 주세요.',
    ORDER_SUBSCRIPTION_NOT_FOUND: '부트페이에서 구독을 찾지 못했어요. 구독 ID를 확인해 주세요.',
    ORDER_SUBSCRIPTION_INVALID: '구독 정보에 문제가 있어요. 관리자 콘솔에서 구독 설정을 확인해 주세요.',
    ORDER_SUBSCRIPTION_ONLY: '구독 상품은 일반 상품과 한 주문에 담을 수 없어요. 따로 주문하도록 안내해 주세요.',
    SUBSCRIPTION_NOT_ACTIVE: '구독 중인 계약이 아니에요. /subs 보기 명령으로 상태를 확인해 주세요.',
    SUBSCRIPTION_DENIED: '이 API 키로는 해당 구독에 접근할 수 없어요. 키의 프로젝트와 권한을 확인해 주세요.',
    PROCESS_DUPLICATED: '부트페이에서 이미 처리한 건이에요. 다시 시도하기 전에 현재 상태를 확인해 주세요.',
    ORDER_SUBSCRIPTION_RESUME_UNABLE: '일시정지된 구독만 재개할 수 있어요. 구독 상태를 확인해 주세요.',
    SUBSCRIPTION_RESUME_REASON_REQUIRED: '재개 사유가 필요한 상품이에요. 사유를 적어 다시 시도해 주세요.',
    SUBSCRIPTION_TRANSFER_NOT_ALLOWED: '승계가 허용되지 않은 상품이에요. 구독 설정에서 승계를 먼저 켜 주세요.',
    SUBSCRIPTION_TRANSFER_USER_INFO_REQUIRED:
      '승계받는 고객 정보가 부족해요. ID를 확인하고 이름과 연락처를 입력해 주세요.',
    ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE:
      '이 구독에는 대기 중인 승계 요청이 있어요. 그 요청을 먼저 처리해 주세요.',
    SUBSCRIPTION_ADJUSTMENT_NOT_FOUND: '조정 항목을 찾지 못했어요. 이미 삭제됐을 수 있으니 ID를 확인해 주세요.',
    SUBSCRIPTION_ADJUSTMENT_PAYMENT_COMPLETED: '결제가 끝난 회차예요. 미결제 회차를 선택해 주세요.',
    SUBSCRIPTION_ADJUSTMENT_DURATION_INVALID: '적용 회차가 올바르지 않아요. 계약 기간 안의 회차를 입력해 주세요.',
    USER_NOT_FOUND: '부트페이에서 고객을 찾지 못했어요. 고객 ID를 확인해 주세요.',
  },
  notInWon: (amount, currency) => `${amount} ${currency} (원화 아님)`,
  notAsApproved: (figure, approved) => `${figure} (부트페이 기록, 승인한 금액은 ${approved})`,
  toPay: (amount) => `${amount} 청구`,
  atMost: (amount) => `최대 ${amount}`,
  paysAtMost: (amount) => `고객이 최대 ${amount} 내요`,
  receivesAtMost: (amount) => `고객이 최대 ${amount} 돌려받아요`,
  toReceive: (amount) => `${amount} 환불`,
  extra: (amount) => `${amount} 추가`,
  off: (amount) => `${amount} 할인`,
  pays: (amount) => `고객이 낼 금액 ${amount}`,
  paysLater: (amount) => `고객이 첫 결제일에 낼 금액 ${amount}`,
  receives: (amount) => `고객이 돌려받을 금액 ${amount}`,
  eachCycle: (sentence) => `${sentence} (매 회차, 계약 종료까지)`,
  asFarAsKnown: (sentence) => `${sentence} (subsdesk가 아는 항목 기준)`,
  even: '지금 결제되거나 환불되는 금액 없음',
  balanceUnknown: '고객이 내거나 돌려받을 총액은 알 수 없음',
  nothingMoved: '위 금액은 결제되거나 환불되지 않았어요',
  calculated: (amounts) => `요청에 적힌 금액이 부트페이 산정액과 달라요. 산정액: ${amounts}`,
};

export const words = { en, ko };
