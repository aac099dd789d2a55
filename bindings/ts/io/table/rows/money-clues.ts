import type { Column } from "../header.js";
import { splitUnit, type DecimalMark } from "../numbers.js";
import type { Place } from "./place.js";

// Prices with three decimals are below this, so a column that reaches it holds none.
const beyondUnitPrices = 10;

/** As at a fuel pump: $3.459 and 1,859 € are written the local way, and 1.859 € ends as they do. */
function couldBeUnitPrice(text: string): boolean {
  const { amount } = splitUnit(text);
  return amount.includes(",") ? /^\d/.test(text) : /^[^\d\s]+\d/.test(text) || amount.endsWith("9");
}

/** Money hardly ever has three decimals, which says what 1.200 € is worth where nothing else does. */
export class MoneyClues {
  firstOpen: Place | undefined;
  private areUnitPrices = true;
  private readonly withOpen = new Set<Column>();
  private readonly withLarge = new Set<Column>();

  addWhole({ column }: Place, value: number): void {
    if (value >= beyondUnitPrices) this.withLarge.add(column);
  }

  addOpen(place: Place): void {
    this.firstOpen ??= place;
    this.withOpen.add(place.column);
    this.areUnitPrices &&= couldBeUnitPrice(place.text);
  }

  /** The decimal mark under which the open amounts are thousands, if they must be. */
  mark(): DecimalMark | undefined {
    if (!this.firstOpen) return undefined;
    const isBesideLarge = [...this.withOpen].some((column) => this.withLarge.has(column));
    if (this.areUnitPrices && !isBesideLarge) return undefined;
    return splitUnit(this.firstOpen.text).amount.includes(",") ? "." : ",";
  }
}
