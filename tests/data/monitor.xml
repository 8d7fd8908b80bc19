<!-- MON is the voltage monitor of G1. It is wired to nothing: only logic that reads it gives it an effect. -->
<eps version="2" name="A monitor that can lie">
  <generator id="G1" failure-rate="1e-4"/>
  <generator id="G2" failure-rate="1e-4"/>
  <bus id="ESS" current="ac"/>
  <junction id="MON" fails="yes" failure-rate="1e-5" exposure="1000 h"/>
  <contactor id="K1" from="G1" to="ESS"/>
  <contactor id="K2" from="G2" to="ESS"/>
  <contract name="essential" severity="major">
    <assume>healthy(MON) and any(healthy(G1, G2))</assume>
    <guarantee>powered(ESS)</guarantee>
  </contract>
</eps>
