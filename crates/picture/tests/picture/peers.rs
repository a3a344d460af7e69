//! Files that other programs wrote, and what those programs make of ours. `scripts/test-peers` runs these.

use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;
use vitrine_picture::{Caption, Error, Outcome, Request, prepare};

/// From Debian's libgs-common.
const PROFILES: &str = "/usr/share/color/icc/ghostscript";

struct Folder(TempDir);

impl Folder {
    /// It holds `scene.png`: 803 by 605 pixels of colour, edges and fine lines.
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.run(
            "convert -seed 1 -size 803x605 plasma:fractal -blur 0x2 -fill white -draw 'circle 200,200 200,290' \
             -stroke black -draw 'line 0,0 802,604 line 0,300 802,310' -fill red -draw 'rectangle 600,20 790,120' -alpha off scene.png",
        );
        folder
    }

    fn run(&self, command: &str) -> String {
        let output = Command::new("sh")
            .args(["-c", command])
            .current_dir(self.0.path())
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{command}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Writes the result as `out.EXTENSION`, and gives its size.
    fn prepare(&self, name: &str, request: &Request) -> Result<(u32, u32), Error> {
        let file = std::fs::read(self.0.path().join(name)).unwrap();
        let Outcome::Ready(prepared) = prepare(&file, request)? else {
            panic!("{name} was not prepared")
        };
        std::fs::write(
            self.0.path().join(format!("out.{}", prepared.extension)),
            prepared.assemble(&file),
        )
        .unwrap();
        Ok(prepared.size)
    }

    /// The root of the mean squared difference, from 0 to 1.
    fn distance(&self, a: &str, b: &str) -> f64 {
        self.run(&format!(
            "convert {a} {b} -metric RMSE -compare -format '%[distortion]' info:"
        ))
        .parse()
        .unwrap()
    }

    fn tags(&self, name: &str) -> Value {
        serde_json::from_str::<Value>(&self.run(&format!("exiftool -json -G0 -n -a -u {name}")))
            .unwrap()[0]
            .clone()
    }
}

fn within(limit: u32) -> Request {
    Request {
        limit,
        ..Request::default()
    }
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn every_kind_of_tiff_is_reduced_as_imagemagick_reduces_it() {
    let folder = Folder::new();
    let fade = "( -size 803x605 gradient: ) -alpha off -compose CopyOpacity -composite -depth 8"
        .replace('(', "\\(")
        .replace(')', "\\)");
    let kinds: [(&str, &[&str]); 12] = [
        (
            "-depth 8",
            &[
                "none",
                "none -r 9999",
                "lzw",
                "lzw:2 -B",
                "zip",
                "zip:2 -t",
                "packbits",
                "jpeg -r 16",
                "jpeg:r -r 16",
                "jpeg -t",
                "lzw -p separate",
                "zip -t -p separate",
                "none -8",
                "lzw -f lsb2msb",
            ],
        ),
        (
            "-depth 16",
            &["none", "none -B", "lzw:2", "zip:2 -B -t", "packbits"],
        ),
        (
            "-colorspace Gray -depth 8",
            &["none", "lzw:2", "jpeg -r 16", "packbits -t"],
        ),
        ("-colorspace Gray -depth 16", &["zip:2"]),
        ("-colorspace Gray -depth 4", &["lzw"]),
        (
            "-monochrome -depth 1",
            &[
                "none",
                "lzw",
                "packbits",
                "g3",
                "g3:fill",
                "g3:2d",
                "g3:2d:fill -r 50",
                "g4",
                "g4 -r 50",
                "g4 -t",
                "g4 -f lsb2msb",
            ],
        ),
        (
            "-monochrome -depth 1 -define quantum:polarity=min-is-white",
            &["none", "g4"],
        ),
        (
            "-colorspace CMYK -depth 8",
            &["none", "lzw:2 -t", "jpeg -r 16", "zip -p separate"],
        ),
        ("-colorspace CMYK -depth 16", &["zip"]),
        ("-colors 200 -type Palette -depth 8", &["lzw"]),
        (&fade, &["lzw"]),
        ("-depth 8 rose:", &["lzw"]),
    ];
    let mut faults = Vec::new();
    for (kind, compressions) in kinds {
        folder.run(&format!(
            "convert scene.png {kind} -compress none plain.tif"
        ));
        for compression in compressions {
            folder.run(&format!("tiffcp -c {compression} plain.tif in.tif"));
            let size = folder.prepare("in.tif", &within(350));
            folder.run("convert 'in.tif[0]' -background white -alpha remove -filter Lanczos -resize 350x350 -colorspace sRGB theirs.png");
            let distance = size
                .is_ok()
                .then(|| folder.distance("out.jpg", "theirs.png"));
            println!("{kind}, {compression}: {distance:?}");
            // Saving as JPEG accounts for this much.
            if size != Ok((350, 264)) || distance > Some(0.015) {
                faults.push(format!("{kind}, {compression}: {size:?}, {distance:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn a_tiff_keeps_its_colours_its_orientation_and_its_proportions() {
    let folder = Folder::new();
    for profile in ["a98", "default_cmyk"] {
        folder.run(&format!("convert scene.png -profile {PROFILES}/srgb.icc -profile {PROFILES}/{profile}.icc -depth 8 in.tif"));
        folder.prepare("in.tif", &within(350)).unwrap();
        folder.run(&format!(
            "convert in.tif -resize 350x350 -profile {PROFILES}/srgb.icc -strip theirs.png"
        ));
        folder.run(&format!(
            "convert out.jpg -profile {PROFILES}/srgb.icc -strip ours.png"
        ));
        let distance = folder.distance("ours.png", "theirs.png");
        assert!(distance < 0.025, "{profile}: {distance}");
    }
    folder.run("convert scene.png -orient RightTop -density 200x100 in.tif");
    assert_eq!(folder.prepare("in.tif", &within(2500)), Ok((402, 605)));
    assert_eq!(folder.tags("out.jpg")["EXIF:Orientation"], 6);
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn what_cannot_be_read_is_refused_by_name() {
    let folder = Folder::new();
    for (command, words) in [
        ("convert scene.png jp2:in", "JPEG 2000"),
        ("convert scene.png -colorspace Lab tif:in", "Lab colours"),
        (
            "convert scene.png -depth 32 -define quantum:format=floating-point -compress zip tif:in",
            "floating-point",
        ),
        (
            "convert scene.png in.tif && tiffset -s 256 200000 in.tif && mv in.tif in",
            "100000 pixels",
        ),
        (
            "convert scene.png in.tif && tiffset -s 259 32809 in.tif && mv in.tif in",
            "ThunderScan",
        ),
        ("convert scene.png jpg:- | head -c 9000 >in", "cut short"),
    ] {
        folder.run(command);
        let message = folder.prepare("in", &within(2500)).unwrap_err().to_string();
        assert!(message.contains(words), "{command}: {message}");
    }
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn exiftool_finds_the_credit_and_nothing_of_the_old_metadata() {
    let folder = Folder::new();
    let caption = Caption {
        title: "Café <北> & quay".into(),
        creators: vec![
            "Lind, Ada, 1880-1951, of the Harbour Studio".into(),
            "Ørn".into(),
        ],
        rights: "© Harbour Library".into(),
        link: "https://library.example/items/7?a=1&b=2".into(),
        ..Caption::default()
    };
    let request = Request {
        turn: 0,
        limit: 2500,
        caption: caption.clone(),
    };
    for (format, options) in [
        ("jpg", ""),
        ("jpg", "-interlace JPEG"),
        ("jpg", "-colorspace CMYK"),
        ("png", ""),
        ("gif", ""),
        ("tif", ""),
    ] {
        let profile = if options.contains("CMYK") {
            "default_cmyk"
        } else {
            "a98"
        };
        folder.run(&format!("convert scene.png {options} in.{format}"));
        folder.run(&format!(
            "exiftool -m -overwrite_original -n -Orientation=6 -EXIF:UserComment=SECRET -Comment=SECRET -XMP:Subject=SECRET \
             -IPTC:Keywords=SECRET -DateTimeOriginal='2006:09:12 10:00:00' -GPSLatitude=12.345 \
             '-ICC_Profile<={PROFILES}/{profile}.icc' in.{format} && echo SECRET >>in.{format}"
        ));
        folder.prepare(&format!("in.{format}"), &request).unwrap();
        let out = if format == "tif" {
            "out.jpg".into()
        } else {
            format!("out.{format}")
        };
        let (before, tags) = (folder.tags(&format!("in.{format}")), folder.tags(&out));
        for old in ["SECRET", "2006:09:12", "12.345"] {
            assert!(
                before.to_string().contains(old) && !tags.to_string().contains(old),
                "{format}: {old} in {tags:#}"
            );
        }
        assert_eq!(folder.run(&format!("grep -c SECRET {out} || true")), "0\n");
        assert_eq!(
            tags["ICC_Profile:ProfileDescription"],
            before["ICC_Profile:ProfileDescription"]
        );
        assert_eq!(
            (&tags["EXIF:Orientation"], &tags["ExifTool:Warning"]),
            (&before["EXIF:Orientation"], &Value::Null),
            "{format}"
        );
        let credit = json!([
            caption.title,
            caption.creators,
            caption.rights,
            caption.link
        ]);
        assert_eq!(
            json!(
                ["Title", "Creator", "Rights", "Source"].map(|name| &tags[format!("XMP:{name}")])
            ),
            credit,
            "{format}"
        );
        if format != "gif" {
            let names = ["ObjectName", "By-line", "CopyrightNotice", "Source"];
            assert_eq!(
                json!(names.map(|name| &tags[format!("IPTC:{name}")])),
                credit,
                "{format}"
            );
        }
        if format != "tif" {
            assert_eq!(
                folder.distance(&format!("in.{format}"), &out),
                0.0,
                "{format} {options}"
            );
        }
    }
}

#[test]
#[ignore = "scripts/test-peers runs it"]
fn exiftool_finds_the_date_and_the_place() {
    let folder = Folder::new();
    let caption = Caption {
        taken: Some("1908-06-14 00:00:00".into()),
        place: Some((-33.856_784, -0.000_512)),
        ..Caption::default()
    };
    for (from, to) in [("jpg", "jpg"), ("png", "png"), ("tif", "jpg")] {
        folder.run(&format!("convert scene.png in.{from}"));
        folder
            .prepare(
                &format!("in.{from}"),
                &Request {
                    turn: 0,
                    limit: 2500,
                    caption: caption.clone(),
                },
            )
            .unwrap();
        folder.run(&format!(
            "exiftool -s3 -c %+.6f -DateTimeOriginal -Composite:GPSLatitude -Composite:GPSLongitude out.{to} | xargs \
             | grep -x '1908:06:14 00:00:00 -33.856784 -0.000512'"
        ));
    }
}
