import type { errors as en } from '../en/errors.js';

export const errors: typeof en = {
  bootpaySays: (words) => `부트페이 메시지: ${words}`,
  failure: {
    unreachable: '부트페이가 응답하지 않아요. 잠시 후 다시 시도해 주세요.',
    rate_limited: '부트페이 호출 한도를 넘었어요. 잠시 후 다시 시도해 주세요.',
    server: '부트페이 서버에 오류가 있어요. 잠시 후 다시 시도해 주세요.',
    unreadable: '부트페이 응답을 해석할 수 없어요. 계속되면 subsdesk doctor를 실행해 주세요.',
    keys: '부트페이가 API 키를 거부했어요. BOOTPAY_CLIENT_KEY와 BOOTPAY_SECRET_KEY를 확인해 주세요.',
    firewall:
      '부트페이가 이 서버의 IP 주소를 차단했어요. 관리자 콘솔에서 프로젝트의 허용 IP에 서버의 외부 IP를 추가해 주세요.',
    role: 'API 키에 필요한 권한이 없어요. 관리자 콘솔에서 supervisor와 user 권한을 부여해 주세요.',
    no_project: '부트페이 프로젝트를 찾지 못했어요. BOOTPAY_PROJECT_ID를 설정해 주세요.',
    not_found: '부트페이에 해당 데이터나 API 경로가 없어요. ID를 확인하거나 subsdesk doctor를 실행해 주세요.',
    incomplete:
      '부트페이가 전체 건수보다 적은 항목을 보냈거나, 해석할 수 없는 항목이 있어요. subsdesk doctor를 실행해 보세요.',
    other_project:
      'API 키가 이 데스크의 데이터베이스와 다른 프로젝트의 것이라 조회와 전송을 멈췄어요. 원래 키로 되돌려 주세요.',
    vanished:
      '부트페이가 전에 있던 기록을 찾지 못하고, 같은 종류의 다른 기록도 확인되지 않아요. 다른 프로젝트의 키를 쓸 때 생기는 일이에요. 카드와 미납 건은 그대로 열어 둘게요. 키를 확인해 주세요.',
    refused: '부트페이가 호출을 거부했어요.',
    internal: 'subsdesk 내부 오류예요. 운영 담당자에게 로그와 디스크 여유 공간 확인을 요청해 주세요.',
  },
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
};
