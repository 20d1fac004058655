<?xml version="1.0" encoding="utf-8"?>
<groops type="normalEquation" version="20200123">
  <observationCount>5</observationCount>
  <parameterCount>5</parameterCount>
  <rightHandSideCount>1</rightHandSideCount>
  <lPl>97900</lPl>
  <blockCount>1</blockCount>
  <blockSize>5</blockSize>
</groops>