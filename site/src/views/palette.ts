import "./palette.css";

const DEMAND_COLOURS = 16;

/** The CSS colour that every view gives the demand at this index of the scenario. */
export function demandColour(index: number): string {
  return `var(--demand-${index % DEMAND_COLOURS})`;
}
