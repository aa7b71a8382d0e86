export interface Note {
  /** Minted when its form opens, so a repeated submit is one note. */
  id: string;
  at: number;
  author: string;
  customerId?: string;
  billId?: string;
  text: string;
}
