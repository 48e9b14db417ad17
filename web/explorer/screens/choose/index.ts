// Choose: the policy for a budget.
import { answer } from "./answer.js";
import { frontier } from "./frontier.js";
import { question } from "./question.js";

export const chooseViews = [question, answer, frontier];
