/** The HTML that an instructor pastes into a course page. */

function attribute(text: string): string {
  return text.replace(
    /[&"<>]/g,
    (letter) => ({ "&": "&amp;", '"': "&quot;", "<": "&lt;" })[letter] ?? "&gt;",
  );
}

export function snippet(address: string, title: string, height: number): string {
  const size = `width="100%" height="${height}" style="border:0"`;
  return `<iframe title="${attribute(`Tidelight: ${title}`)}" ${size} loading="lazy" src="${attribute(address)}"></iframe>`;
}
