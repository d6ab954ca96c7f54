// The names of the months in the common languages, from the data of `Intl`. Asking for them at run time would cost more
// than all the rest of tspin's start-up, so the build does it.
const LANGUAGES = "en en-GB de de-AT fr es pt it nl ca ro sv da nb fi pl cs hu tr id ru uk".split(" ");

/** For each month, its names with spaces between them. A name that two months share is left out, unless it is English. */
export function listMonthNames() {
  const byMonth = Array.from({ length: 12 }, (_, month) => new Set(LANGUAGES.flatMap((each) => namesOf(month, each))));
  const isShared = (/** @type {string} */ name) => byMonth.filter((names) => names.has(name)).length > 1;
  return byMonth.map((names, month) => {
    const english = namesOf(month, "en");
    return [...names].filter((name) => english.includes(name) || !isShared(name)).join(" ");
  });
}

/**
 * A name may change its form beside a day. The C library and older Java cut the long one to three letters.
 * @param {number} month
 * @param {string} language
 */
function namesOf(month, language) {
  const date = Date.UTC(2025, month, 15);
  const names = /** @type {const} */ (["short", "long"]).flatMap((length) =>
    /** @type {const} */ ([undefined, "numeric"]).map((day) => {
      const parts = new Intl.DateTimeFormat(language, { month: length, day, timeZone: "UTC" }).formatToParts(date);
      return (
        parts
          .find(({ type }) => type === "month")
          ?.value.toLowerCase()
          .replace(/^de |^d’|\.$/g, "") ?? ""
      );
    }),
  );
  const words = [...names, ...names.map((name) => name.slice(0, 3))].filter((name) => /^\p{L}{3,}$/u.test(name));
  // The kernel folds the case of ASCII letters only.
  return words.flatMap((word) => (word[0] > "z" ? [word, word[0].toUpperCase() + word.slice(1)] : word));
}
