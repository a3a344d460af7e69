<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented records for trying rules with no repository. {samples} stands for the pictures' folder. -->
<records xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">
  <record>
    <header><identifier>oai:samples.invalid:1</identifier></header>
    <metadata><oai_dc:dc>
      <dc:title>The lighthouse on the north point</dc:title>
      <dc:creator>Example Harbour Trust</dc:creator>
      <dc:date>ca. 1925</dc:date>
      <dc:description>The light and the keeper's house, seen from the water.</dc:description>
      <dc:subject>Lighthouses; Coasts; Aids to navigation</dc:subject>
      <dc:coverage>58.4412, -3.0931</dc:coverage>
      <dc:type>Photograph</dc:type>
      <dc:rights>https://creativecommons.org/publicdomain/mark/1.0/</dc:rights>
      <dc:identifier>{samples}/lighthouse.jpg</dc:identifier>
    </oai_dc:dc></metadata>
  </record>
  <record>
    <header><identifier>oai:samples.invalid:2</identifier></header>
    <metadata><oai_dc:dc>
      <dc:title>Régates d'été</dc:title>
      <dc:creator>Example Sailing Club</dc:creator>
      <dc:date>[193-?]</dc:date>
      <dc:subject>Regattas; Sailing boats</dc:subject>
      <dc:type>Poster</dc:type>
      <dc:rights>http://rightsstatements.org/vocab/InC/1.0/</dc:rights>
      <dc:identifier>{samples}/regatta.jpg</dc:identifier>
    </oai_dc:dc></metadata>
  </record>
  <record>
    <header><identifier>oai:samples.invalid:3</identifier></header>
    <metadata><oai_dc:dc>
      <dc:title>The viaduct</dc:title>
      <dc:date>03/04/1952</dc:date>
      <dc:description>This date could be March or April, so Vitrine sets none and says so.</dc:description>
      <dc:subject>Railways; Bridges</dc:subject>
      <dc:type>Postcard</dc:type>
      <dc:identifier>{samples}/viaduct.jpg</dc:identifier>
    </oai_dc:dc></metadata>
  </record>
</records>
