// Choose: the policy for a budget.
import { answer } from "./answer.js";
import { code } from "./code.js";
import { frontier } from "./frontier.js";
import { lookBack } from "./look-back.js";
import { question } from "./question.js";

export const chooseViews = [question, answer, lookBack, code, frontier];
