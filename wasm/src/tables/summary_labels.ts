import type { Row } from "../text/rows.js";
import { anyOf, anyWordOf } from "./patterns.js";

// The words that label a row of totals or means, in the languages that are met most.

const totalWords = anyOf(`
  (grand.?|sub.?)?totals? totale[ns]? totali totaal totalt totaux sums? (gesamt|zwischen|jahres)?summe
  (ins)?gesamt gesamtergebnis zusammen razem ogółem celkem yhteensä összesen toplam i.alt итого всего
  合计 合計 总计 総計 합계 σ ∑`);
const meanWords = anyOf(`
  means? median averages? avg mittelwert durchschnitt moyenne promedio média gemiddeld(e)? medelvärde
  gennemsnit gjennomsnitt średnia průměr keskiarvo átlag ortalama среднее 平均 평균 ø ⌀`);
/** These also name places or categories, such as the French department Somme. */
const ambiguousWords = anyOf("somme suma soma somma summa media mittel schnitt all overall");
const statisticWords = anyOf(`
  min(imum)? max(imum)? sd se sem std.* standard.+ variance varianz range count anzahl n \\d\\d%`);

/** Matches the word alone, or with a date or a remark: "Total 2024", "Average (weighted):". */
const alone = (words: string): RegExp => new RegExp(`^${words}[\\s\\d/:.*–-]*(\\(.*\\))?:?$`, "iu");

export const totalLabel = alone(totalWords);
export const meanLabel = alone(meanWords);
/** Matches "UK total", but also "Total Recall". */
export const possibleLabel = anyWordOf(`${totalWords} ${meanWords} ${ambiguousWords}`);
const statisticLabel = new RegExp(`^${statisticWords}[.:]?$`, "iu");

/** Whether the row begins with a label such as "SD" or "Max". */
export function namesStatistic({ cells }: Row): boolean {
  return statisticLabel.test(cells.find(Boolean) ?? "");
}
