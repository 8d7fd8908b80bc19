<!-- A small 28 V DC aircraft, invented for this project. The failure rates are illustrative. -->
<eps version="2" name="Light DC aircraft">
  <signal id="on_ground"/>

  <generator id="ALT" current="dc" label="Alternator" failure-rate="5e-4"/>
  <generator id="STBY" current="dc" role="standby" label="Standby alternator" failure-rate="5e-4"/>
  <generator id="EXT" current="dc" role="standby" label="Ground power"/>
  <battery id="BAT" label="Battery" failure-rate="1e-4"/>

  <bus id="MAIN" current="dc" sources="ALT EXT STBY" label="Main bus"/>
  <bus id="ESS" current="dc" label="Essential bus"/>
  <bus id="SHED" current="dc" label="Cabin loads"/>
  <diode id="D1" description="Keeps the battery from draining into the main bus"/>

  <contactor id="ALTC" from="ALT" to="MAIN"/>
  <contactor id="STBYC" from="STBY" to="MAIN"/>
  <contactor id="EXTC" from="EXT" to="MAIN"/>
  <contactor id="SHEDC" from="MAIN" to="SHED"/>
  <contactor id="BATC" from="BAT" to="ESS"/>
  <wire from="MAIN" to="D1"/>
  <wire from="D1" to="ESS"/>

  <isolate members="sources"/>
  <always>closed(EXTC) implies on_ground</always>
  <!-- The standby alternator is too small for the cabin. -->
  <always>not (closed(STBYC) and closed(SHEDC))</always>

  <!-- Losing ALT is assumed only on the ground. explore holds on_ground fixed, so it warns of this tie. -->
  <contract name="normal">
    <assume>healthy(ALT) or (on_ground and healthy(EXT))</assume>
    <guarantee>all(powered(buses))</guarantee>
  </contract>
  <contract name="standby">
    <assume>any(healthy(ALT, STBY))</assume>
    <guarantee>all(powered(MAIN, ESS))</guarantee>
  </contract>
  <contract name="battery">
    <assume>healthy(BAT)</assume>
    <guarantee>powered(ESS)</guarantee>
  </contract>
</eps>
