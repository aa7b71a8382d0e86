export interface Note {
  /** Generated when the note's form opens, so that submitting the form twice saves only one note. */
  id: string;
  at: number;
  author: string;
  customerId?: string;
  billId?: string;
  text: string;
}
