/** Whether this page is tidelight.html, which holds the planner and has no other files. */
export const isSingleFile: boolean = import.meta.env.MODE === "single";
