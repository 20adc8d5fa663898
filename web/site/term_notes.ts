/** A tap on a term shows its meaning right there, in place of leading to the glossary. */
export function setUpTerms(): void {
  for (const term of document.querySelectorAll<HTMLAnchorElement>("a.term")) {
    const note = Object.assign(document.createElement("span"), {
      className: "meaning",
      textContent: `${term.textContent}: ${term.dataset.meaning}`,
    });
    note.setAttribute("role", "note");
    term.setAttribute("aria-expanded", "false");
    term.addEventListener("click", (event) => {
      event.preventDefault();
      if (note.isConnected) note.remove();
      else term.after(note);
      term.setAttribute("aria-expanded", String(note.isConnected));
    });
  }
}
