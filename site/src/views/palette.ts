import "./palette.css";

const DEMAND_COLOURS = 12;

/** The CSS colour that every view gives the demand at this index of the scenario. */
export function demandColour(index: number): string {
  return `var(--demand-${index % DEMAND_COLOURS})`;
}
