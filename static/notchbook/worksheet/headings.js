// Which period a pasted column heading means: 2024, 2025-03-31 or parent-2024, as the grid names them.

const plain = (text) => text.normalize("NFKC").toLowerCase().replace(/\s/g, "");
// Words that say what kind of figure a column holds, and nothing of when.
const KIND = /预测[数值]?|预计[数值]?|预算数?|实际数?|[未已]?经?审[计定]数?|合并(?:口径|报表)?|截至|[余金]额|forecast|estimated?|projected|actual|(?:un)?audited|[()[\]]|[千万百亿]*元/g;
const PARENT = /母公司(?:口径|报表)?|本部|parent/;
const WHOLE_YEAR = /^(?:年?[度末底报]?|年年[度末底报]|[aef]|年[aef]|年?度?\/[年末度]+|年?末\/[年度]+|年?全年)$/;
const MONTH_END = /^[-/.年]?(?:0?1[-~至](\d\d?)月|(\d\d?)月[末底]|(\d\d?)[-/.月]?(?:3[01]|2[89])日?)$/;
const NAMED = { 3: /^年?-?(?:第?一季[度报]末?|q1)$/, 6: /^年?-?(?:上?半年[度报]?末?|中报|中期|h1)$/, 9: /^年?-?(?:前三季度|三季报|三季度末)$/ };

function periodOf(text) {
  const [, year, rest] = text.match(/^(?:fy)?((?:19|20)\d\d)(.*)$/) ?? [];
  if (!year) return undefined;
  if (WHOLE_YEAR.test(rest)) return year;
  const month = Number(rest.match(MONTH_END)?.slice(1).find(Boolean) ?? Object.keys(NAMED).find((key) => NAMED[key].test(rest)));
  if (month === 12) return year;
  return month >= 1 && month < 12 ? new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10) : undefined;
}

export function periodIn(heading) {
  const text = plain(heading);
  // An amount may have the digits of a date.
  if (/^\d{5,}(?:\.\d*)?$|^\d{4}\.\d*$|^\(\d+\)$/.test(text) && !/^\d{4}1231$/.test(text)) return undefined;
  // 2024年末/2024年度 heads balances and flows together.
  const periods = new Set(text.replace(PARENT, "").replace(KIND, "").split(/\/(?=\d{4})/).map(periodOf));
  const [period] = periods;
  return periods.size > 1 || !period ? undefined : PARENT.test(text) ? `parent-${period}` : period;
}

// Whether it names a time, even one that no column can take, such as 2025年初.
export const isDated = (heading) => /^\D{0,4}(?:19|20)\d\d(?:年|q\d)/.test(plain(heading)) || (Boolean(periodIn(heading)) && !/^\d+$/.test(plain(heading)));
