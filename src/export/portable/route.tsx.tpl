import Page from "[[ folder ]]/pages/[[ id ]]/page";
import { Screen } from "[[ folder ]]/screen";

export const metadata = { title: [[ name | js ]] };

export default function Route() {
  return (
    <Screen[[ (' renders="' ~ renders ~ '"') if renders ]]>
      <Page />
    </Screen>
  );
}
