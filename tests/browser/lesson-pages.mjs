// What the lessons say and show, with some numbers from the terminal.

import { dpop } from "./page.mjs";

const solved = (example, ...flags) => JSON.parse(dpop(["solve", `static/examples/${example}.lp`, "--json", ...flags]));
const declared = solved("back-edges", "--heuristic", "declared");

// Each lesson's title and answer. Then, for each page before its recap: what the lesson says, and what the page beside it must show.
export const LESSONS = [
  ["What a DCOP is", "9", [
    ["Try it first", /7\s+interference in all/],
    ["both on channel 1 costs 5, and different channels cost 0", /gym_school[^]*1\s+1\s+5\s+1\s+6\s+0/],
    ["These two tables are all that School knows", /library_school[^]*gym_school(?![^]*cafe_)/],
    [/After 16 messages they have the lowest total, the optimum: 2\. Café and Library share channel 1,.*stuck at 4\./, /cafe_library\s+2\s+2\s+Café = 1, Library = 1/],
    ["Café and Gym take channel 1", "interference in all"],
  ]],
  ["Pseudo-trees", "No constraint connects them", [
    ["which is called the root", "hub becomes the root"],
    ["from hub to a2, and now goes on to a3", "a2 passes the token to a3"],
    ["hub is a pseudo-parent of a3", "a3 finds a back edge to hub"],
    ["a pseudo-tree", "a2 returns the token to hub"],
    ["a3 with a4, and a1", "a2 returns the token to hub"],
  ]],
  ["UTIL: tables go up", "33", [
    ["depends on x1 and x2", "a3's separator is x1 and x2"],
    ["x3 = 0 gives 5 + 5, and choosing x3 = 1 gives 8 + 8", /0\s+0\s+0\s+5\s+5\s+10\s+0\s+0\s+1\s+8\s+8\s+16/],
    ["x2 = 0, that is 16", "table_max_a3(16,0,0)"],
    ["The 4 rows", "UTIL · 4 rows"],
    ["for x1 = 0?", /0\s+1\s+8\s+25\s+33/],
  ]],
  ["VALUE: decisions go down", "1", [
    ["33 if x1 = 0, and 45 if x1 = 1. So the optimum, 45", "a1 keeps the highest total: 45"],
    ["a1 takes x1 = 1", "It says x1 = 1"],
    ["x2 = 0 gives 20 + 25, and x2 = 1 gives 3 + 40. a2 takes x2 = 0, and so keeps its promise of 45", "a2 chooses x2 = 0"],
    ["separator, x1 and x2", "It says x1 = 1 and x2 = 0"],
    ["said x1 = 0", /0\s+1\s+8\s+25\s+33/],
  ]],
  ["Facts, rules and pruning", "24", [
    ["table_max_a3(16,0,0) says that a3 can reach 16", "Why 16?"],
    ["with #max", "#max"],
    ["Of the 9 combinations it allows 3", "A + B = 0"],
    ["Run in scratchpad. It reports -45", "The highest total utility is 45"],
    ["each of the 216 combinations of x1, x2 and x3. Only 6", "6 of 216 allowed"],
    [/18 rows in the whole run, for DPOP's 258 cells.*size of a4's/, "6 of 216 kept"],
  ]],
  ["Width, and the other algorithms", "1,000", [
    ["its width is 1", "induced width 1"],
    ["the width is 2, and a4's table has 9 rows", "UTIL · 9 rows"],
    [
      `still ${declared.utility}, but the width is ${declared.metrics.induced_width}, and hub's table has 81 rows`,
      new RegExp(`induced width ${declared.metrics.induced_width}\\s+largest message 81 rows`),
    ],
    ["sends 18 rows where DPOP sends 258 cells, and wins by size too: 54 against 258", /ASP-DPOP beats DPOP here[^]*\nDPOP\s+19\s+4\s+258\s+258\s+216/],
  ]],
  ["Programs as messages", "216", [
    ["a5's table has 1,296 rows, which are 6,480 values", "1,296 rows"],
    ["a5's table has 1,296, so a5 gives it up", "6 × 6 × 6 × 6"],
    [/values in place of 6,480\. But that discloses 3 constraints/, "c15, c25 and c35"],
    ["Its own has 216 rows", "a4 sends its UTIL message to a3"],
    [/all 4 messages are programs.*9 constraints are disclosed/, /a2's rules[^]*a5's rules/],
    ["max-rows is 100", "a3 sends its UTIL message to a2"],
  ]],
  ["Search", "There is no solution", [
    ["The first full plan costs 18", "for a total cost of 18"],
    [/already costs 19.*12 is the optimum/, "which makes 19"],
    ["still 1 and ∞", "its LB is 1 and its UB is ∞"],
    ["x1 = 0 costs at least 2", "The lower bound of x1 = 0 is now 2"],
    ["x1 = red and x2 = blue leave x3 none", "No solution has x1 = red and x2 = blue"],
  ]],
  ["Local search", "12", [
    [/costs 53.*from 40 to 10/, "Its local cost is 40 with x1 = 1, and would be 10"],
    ["falls by exactly 30, to 23", "Its gain of 30 beats all around it"],
    ["which costs 19. The optimum is 12", "After round 3, the total cost is 19"],
    ["x1 and x3 can save 7", "With x1 = 1 and x3 = 1, the joint gain is 7"],
  ]],
  ["Max-Sum", "Costs come back and count again", [
    ["v2 and v3 both take green", "After round 1, the total cost is 9.7"],
    ["red wins", "v3's belief is (0.1, 0.3), so it takes red"],
    ["is the optimum: -0.1", "After round 6, the total cost is -0.1"],
    ["between 9.7 and 10.3", "After round 24, the total cost is 10.3"],
  ]],
  ["Modelling a story", "Demo > Test", [
    ["each need an hour from 9 to 12", "New constraint"],
    ["Type Demo != Test", "Talk != Demo"],
    ["Add the speaker's wish", "12 - Demo"],
    ["has a total of 7", "constraints are broken"],
    ["the talk at 9 and the demo at 10", "The highest total utility is 7"],
  ]],
];
