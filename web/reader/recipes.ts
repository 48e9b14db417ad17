/** Commands that turn what the reader refuses into what it reads. The manual has each, and the tests run them. */
export const RECIPES = {
  logfmt: "mlr --idkvp --ifs ' ' --ojsonl cut -f time,duration app.log",
  messages: String.raw`jq -cR 'capture("^(?<time>\\S+) .*took (?<value>[0-9.]+)")' app.log`,
  localTime: `mlr --csv put '$time = strptime_local($time[1:19], "%Y-%m-%d %H:%M:%S", "Europe/Paris")' local.csv`,
  longArray: "jq -c '.[]' array.json",
  nestedArray: "jq -c '.data[]' reply.json",
};

export const FOR_LOCAL_TIME = `; to convert a local time, use a line such as: ${RECIPES.localTime}`;
export const FOR_MESSAGES = `; to take a number out of a message, use a line such as: ${RECIPES.messages}`;
