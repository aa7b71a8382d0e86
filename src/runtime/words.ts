const en = {
  cannotListen: (address: string, cause: string) => `Cannot listen on ${address} (${cause}).`,
  otherPort: 'Set PORT or HOST to something else.',
};

const ko: typeof en = {
  cannotListen: (address, cause) => `${address} 주소를 열 수 없어요 (${cause}).`,
  otherPort: 'PORT나 HOST를 다른 값으로 설정해 주세요.',
};

export const words = { en, ko };
