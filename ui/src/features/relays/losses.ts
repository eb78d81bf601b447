import { formatNumber } from "../../components/numbers";
import { count } from "../../components/words";
import type { Losses, Missing } from "../../ipc";

const list = new Intl.ListFormat("en-GB");

export function missingInWords({ posts, reviews, others }: Missing): string {
  const amounts: [number, string][] = [
    [posts, "post"],
    [reviews, "review"],
    [others, "other item"],
  ];
  return list.format(amounts.filter(([amount]) => amount > 0).map(([amount, noun]) => count(amount, noun)));
}

export function stateInWords(losses: Losses): string {
  const { checkedAt, problem, queued, sent, refused } = losses;
  if (checkedAt === null) return "Not checked yet.";
  if (queued > 0) return `Putting back: ${formatNumber(sent)} sent, ${formatNumber(queued)} to go.`;
  const missing = missingInWords(losses.missing);
  const sentences = [
    sent > 0 && `Put back ${count(sent, "item")}.`,
    missing && `Lacks ${missing}.`,
    ...refused.map((refusal) => `Refused ${count(refusal.count, "item")}: “${refusal.reason}”.`),
    problem && `${missing || sent > 0 ? "Stopped" : "No answer"}: ${problem.replace(/\.$/, "")}.`,
  ];
  return sentences.filter(Boolean).join(" ") || "Nothing is missing.";
}
